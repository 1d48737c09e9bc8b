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
        let names = self.files().into_keys();
        let ours = names.filter(|name| name.ends_with(".ttl"));
        let files: Vec<_> = ours
            .map(|name| self.path.join(name))
            .chain([checkout().join("tests/vocabularies/string-port.ttl")])
            .collect();
        // lv2_validate exits with 0 on a syntax error, and on some of the errors that it prints.
        for file in &files {
            let parsed = Command::new("serdi").arg(file).succeeds();
            assert!(parsed.stderr.is_empty(), "{}", parsed.stderr);
        }
        let report = Command::new("lv2_validate").args(&files).succeeds();
        report.says(&["Found 0 errors"]);
        let lines = report.stdout.lines().chain(report.stderr.lines());
        // Debian's script names a file that its package lacks.
        let errors: Vec<_> = lines
            .filter(|line| line.starts_with("error") && !line.contains("lv2core.doap.ttl"))
            .collect();
        assert!(errors.is_empty(), "{errors:#?}");
    }
}
