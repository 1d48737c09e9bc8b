//! Bundles on disk, and their validation.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;
use walkdir::WalkDir;

use crate::{Run, cargo_lv2, checkout};

/// The name of every folder under `examples/`.
pub fn example_names() -> Vec<String> {
    let folders = fs::read_dir(checkout().join("examples")).unwrap();
    let mut names: Vec<_> = folders
        .map(Result::unwrap)
        .filter(|entry| entry.path().is_dir())
        .map(|entry| entry.file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

/// A `.lv2` folder.
pub struct Bundle {
    path: PathBuf,
    _owned: Option<TempDir>,
}

impl Bundle {
    /// The bundle at `path`, which is absolute.
    #[track_caller]
    pub fn at(path: PathBuf) -> Self {
        assert!(path.join("manifest.ttl").is_file(), "no bundle at {path:?}");
        Self { path, _owned: None }
    }

    pub(crate) fn owned(path: PathBuf, parent: TempDir) -> Self {
        let _owned = Some(parent);
        Self { path, _owned }
    }

    /// The crate in `examples/<name>`, bundled for release and without its editor.
    ///
    /// It is compiled once, but each caller gets a copy that no other test can disturb.
    pub fn example(name: &str) -> Self {
        Self::example_with(name, "--no-ui")
    }

    /// The example with its editor, in the `dev` profile: egui takes minutes to optimise.
    pub fn example_with_ui(name: &str) -> Self {
        Self::example_with(name, "--profile=dev")
    }

    fn example_with(name: &str, flag: &str) -> Self {
        let target = TempDir::new().unwrap();
        cargo_lv2(&checkout().join("examples").join(name))
            .args(["bundle", flag])
            .env("CARGO_TARGET_DIR", target.path())
            .succeeds();
        let mut bundles = fs::read_dir(target.path().join("lv2")).unwrap();
        Self {
            path: bundles.next().unwrap().unwrap().path(),
            _owned: Some(target),
        }
    }

    /// The bundle's folder.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The `LV2_PATH` under which a host finds it.
    pub fn lv2_path(&self) -> &Path {
        self.path.parent().unwrap()
    }

    /// Every file, by its path in the bundle.
    pub fn files(&self) -> BTreeMap<String, Vec<u8>> {
        let entries = WalkDir::new(&self.path).into_iter().map(Result::unwrap);
        entries
            .filter(|entry| !entry.file_type().is_dir())
            .map(|entry| {
                let name = entry.path().strip_prefix(&self.path).unwrap();
                let bytes = fs::read(entry.path()).unwrap();
                (name.to_str().unwrap().into(), bytes)
            })
            .collect()
    }

    /// The text of one file.
    pub fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path.join(name)).unwrap()
    }

    /// Asserts that all its Turtle parses, and obeys the LV2 vocabularies and the string port draft.
    #[track_caller]
    pub fn validate(&self) {
        assert_eq!(self.validation_errors(), [""; 0]);
    }

    /// The same, but allows `pg:group` on a property. The vocabulary has it only for ports, but Carla and
    /// JUCE group their parameters by it.
    #[track_caller]
    pub fn validate_but_for_grouped_properties(&self) {
        let mut errors = self.validation_errors();
        errors.retain(|error| {
            !(error.starts_with("Subject not in domain <http://lv2plug.in/ns/lv2core#Port> ")
                && error.contains(" http://lv2plug.in/ns/ext/port-groups#group "))
        });
        assert_eq!(errors, [""; 0]);
    }

    /// Each error of `lv2_validate`, on one line.
    #[track_caller]
    pub fn validation_errors(&self) -> Vec<String> {
        let names = self.files().into_keys();
        let draft = TempDir::new().unwrap();
        let draft = draft.path().join("string-port.ttl");
        fs::copy(
            checkout().join("tests/vocabularies/string-port.ttl"),
            &draft,
        )
        .unwrap();
        // lv2_validate skips a path with a space in it, so these are relative.
        let ours = names
            .filter(|name| name.ends_with(".ttl"))
            .map(PathBuf::from);
        let files: Vec<_> = ours.chain([draft]).collect();
        let run = |program, files: &[PathBuf]| {
            let output = Command::new(program)
                .args(files)
                .current_dir(&self.path)
                .output();
            let output = output.unwrap_or_else(|error| panic!("cannot start {program}: {error}"));
            [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
        };
        // It also exits with 0 on a syntax error, and on some of the errors that it prints.
        for file in files.chunks(1) {
            assert_eq!(run("serdi", file)[1], "");
        }
        let [summary, report] = run("lv2_validate", &files);
        assert!(summary.contains("errors among"), "{summary}{report}");
        // Debian's script names a file that its package lacks.
        let lines = report
            .lines()
            .filter(|line| !line.contains("lv2core.doap.ttl"));
        let report = lines
            .flat_map(str::split_whitespace)
            .collect::<Vec<_>>()
            .join(" ");
        let errors = report
            .split("error: ")
            .map(str::trim)
            .filter(|it| !it.is_empty());
        errors.map(String::from).collect()
    }
}
