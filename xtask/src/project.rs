//! Writes a new plugin crate. It never overwrites.

mod name;
mod sdk;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

pub use self::name::check_name;
pub use self::sdk::{Sdk, SdkOption};
use crate::{bundle, cargo, report};

/// A crate that is not yet on disk.
pub struct Project {
    name: String,
    folder: PathBuf,
    sdk: Sdk,
    /// The keys of `[package]` after the name, each with its value in TOML. See [`quoted`].
    pub package: Vec<(&'static str, String)>,
    /// Lines to put after those, such as comments.
    pub package_notes: &'static str,
    /// Whether the crate has the feature `ui`, for an editor.
    pub has_ui: bool,
    /// The features of lv2-sdk that it always needs.
    pub sdk_features: Vec<&'static str>,
    /// Every file but Cargo.toml, by its path from the crate's root.
    pub files: BTreeMap<PathBuf, Vec<u8>>,
}

impl Project {
    /// A crate that is named after its folder, which must be missing or empty.
    pub fn new(folder: &Path, sdk: &SdkOption) -> Result<Self> {
        Self::named(folder, str::to_owned, sdk)
    }

    /// Like [`new`](Self::new), but with the name that `rename` makes of the folder's.
    pub fn named(folder: &Path, rename: fn(&str) -> String, sdk: &SdkOption) -> Result<Self> {
        let folder = folder.canonicalize().or_else(|_| path::absolute(folder))?;
        let name = rename(&folder.file_name().unwrap_or_default().to_string_lossy());
        let is_free = match fs::read_dir(&folder) {
            // A fresh `git init` is as good as empty.
            Ok(entries) => entries.flatten().all(|it| it.file_name() == ".git"),
            Err(_) => folder.symlink_metadata().is_err(),
        };
        ensure!(
            is_free,
            "{} exists already, and is not an empty folder\nhelp: choose another name, or move it away",
            folder.display(),
        );
        check_name(&name)?;
        Ok(Self {
            name,
            folder,
            sdk: sdk.resolve()?,
            package: vec![("version", quoted("0.1.0")), ("edition", quoted("2024"))],
            package_notes: "",
            has_ui: false,
            sdk_features: Vec::new(),
            files: BTreeMap::from([(".gitignore".into(), "/target\n".into())]),
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Writes the crate, and returns its folder.
    pub fn write(&self) -> Result<&Path> {
        let cannot_write = || format!("cannot write {}", self.folder.display());
        self.write_files().with_context(cannot_write)?;
        let manifest = self.folder.join("Cargo.toml");
        let workspace = workspace_of(&manifest);
        if workspace
            .as_ref()
            .is_some_and(|it| Some(it) != manifest.canonicalize().ok().as_ref())
        {
            // A workspace member cannot have profiles of its own.
            return Ok(&self.folder);
        }
        let mut text = self.manifest()?;
        text +=
            "\n# A dev build must play in real time, for `cargo lv2 run --watch`.\n[profile.dev]\n";
        for (key, value) in bundle::PLAYABLE_PROFILE {
            writeln!(text, "{key} = {value}")?;
        }
        text += "\n[profile.release]\nlto = true\ncodegen-units = 1\n";
        if workspace.is_none() {
            text += "\n# To join the workspace above, list this crate there and remove the profiles and this table.\n[workspace]\n";
            report::status(
                "Note",
                "the workspace above does not list the crate, so it stands alone",
            );
        }
        fs::write(manifest, text).with_context(cannot_write)?;
        Ok(&self.folder)
    }

    /// Writes to a hidden folder first, so that a full disk does not leave half a crate.
    fn write_files(&self) -> Result<()> {
        let manifest = self.manifest()?.into_bytes();
        fs::create_dir_all(&self.folder)?;
        let scratch = TempDir::with_prefix_in(".lv2-new", &self.folder)?;
        let files = self
            .files
            .iter()
            .map(|(path, bytes)| (path.as_path(), bytes));
        for (path, bytes) in files.chain([(Path::new("Cargo.toml"), &manifest)]) {
            let path = scratch.path().join(path);
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::write(path, bytes)?;
        }
        for entry in fs::read_dir(&scratch)?.collect::<Result<Vec<_>, _>>()? {
            let place = self.folder.join(entry.file_name());
            ensure!(
                place.symlink_metadata().is_err(),
                "{} exists already",
                place.display()
            );
            fs::rename(entry.path(), place)?;
        }
        Ok(())
    }

    fn manifest(&self) -> Result<String> {
        let mut text = format!("[package]\nname = {}\n", quoted(&self.name));
        for (key, value) in &self.package {
            writeln!(text, "{key} = {value}")?;
        }
        text += self.package_notes;
        text += "\n[lib]\ncrate-type = [\"cdylib\"]\n";
        if self.has_ui {
            text += "\n[features]\nui = [\"lv2-sdk/egui\"]\n";
        }
        let (sdk, test) = (self.sdk.source("lv2-sdk")?, self.sdk.source("lv2-test")?);
        let sdk = match (&self.sdk_features[..], sdk.strip_suffix(" }")) {
            ([], _) => sdk,
            (features, Some(table)) => format!("{table}, features = {features:?} }}"),
            (features, None) => format!("{{ version = {sdk}, features = {features:?} }}"),
        };
        writeln!(text, "\n[dependencies]\nlv2-sdk = {sdk}")?;
        writeln!(text, "\n[dev-dependencies]\nlv2-sdk-test = {test}")?;
        text += "\n[lints.rust]\nunsafe_code = \"deny\"\n";
        Ok(text)
    }
}

/// A TOML string that holds exactly this text.
pub fn quoted(text: &str) -> String {
    let escape = |letter: char| match letter {
        '"' | '\\' => format!("\\{letter}"),
        _ if letter.is_control() => format!("\\u{:04X}", u32::from(letter)),
        _ => letter.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// The root Cargo.toml of the crate's workspace, or `None` if a workspace above does not list it.
fn workspace_of(manifest: &Path) -> Option<PathBuf> {
    let output = Command::new(cargo::program())
        .args([
            "locate-project",
            "--workspace",
            "--message-format=plain",
            "--manifest-path",
        ])
        .arg(manifest)
        .output();
    let Ok(output) = output else {
        return manifest.canonicalize().ok();
    };
    let root = String::from_utf8_lossy(&output.stdout);
    Path::new(root.trim_end_matches(['\r', '\n']))
        .canonicalize()
        .ok()
}
