//! Throw-away projects outside the checkout, as a user's would be.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::{Bundle, cargo_lv2, checkout};

/// The source of a mono plugin that halves its input. `keys` go inside its `#[plugin(…)]`.
pub fn plugin_source(keys: &str) -> String {
    format!(
        "use lv2_sdk::prelude::*;

/// Halves a signal.
#[derive(Plugin)]
#[plugin({keys})]
struct Half {{
    #[port]
    audio: Mono,
}}

impl Process for Half {{
    fn run(&mut self, io: Io<Self>) {{
        io.audio.map(|sample| sample * 0.5);
    }}
}}

export!(Half);
"
    )
}

/// A folder that is deleted when this is dropped.
///
/// Projects share their intermediate files, so give each package a name that no other test uses.
pub struct Scratch(TempDir);

impl Scratch {
    /// A folder with only our lock file, so that dependencies have the versions already built.
    pub fn empty() -> Self {
        let scratch = Self(TempDir::with_prefix("lv2-scratch").unwrap());
        fs::copy(checkout().join("Cargo.lock"), scratch.path("Cargo.lock")).unwrap();
        scratch
    }

    /// One plugin crate, with `source` as its `src/lib.rs`.
    pub fn plugin(name: &str, source: &str) -> Self {
        let scratch = Self::empty();
        scratch.add_plugin("", name, source);
        scratch
    }

    /// The same, with these cargo features of the SDK.
    pub fn plugin_with(name: &str, features: &[&str], source: &str) -> Self {
        let scratch = Self::plugin(name, source);
        let dependency = format!("lv2-sdk = {{ features = {features:?}, ");
        scratch.replace("Cargo.toml", "lv2-sdk = { ", &dependency);
        scratch
    }

    /// One plugin crate with the feature `ui`, in our own `dev` profile so that egui is built once.
    pub fn plugin_with_ui(name: &str, features: &[&str], source: &str) -> Self {
        let scratch = Self::plugin_with(name, features, source);
        let tables = "\n[features]\nui = [\"lv2-sdk/egui\"]\n\n[profile.dev]\ndebug = \"line-tables-only\"\n";
        scratch.append("Cargo.toml", tables);
        scratch
    }

    /// A workspace with a plugin crate for each name and source, in a folder of that name.
    pub fn workspace(members: &[(&str, &str)]) -> Self {
        let scratch = Self::empty();
        let names: Vec<_> = members.iter().map(|(name, _)| name).collect();
        let manifest = format!("[workspace]\nresolver = \"3\"\nmembers = {names:?}\n");
        scratch.write("Cargo.toml", manifest);
        for (name, source) in members {
            scratch.add_plugin(name, name, source);
        }
        scratch
    }

    /// `[dependencies]` comes last in the manifest, so that [`append`](Self::append) can add one.
    fn add_plugin(&self, folder: &str, name: &str, source: &str) {
        let sdk = checkout().join("lv2-sdk");
        let manifest = format!(
            "[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2024\"\n\n\
             [lib]\ncrate-type = [\"cdylib\"]\n\n\
             [dependencies]\nlv2-sdk = {{ path = {sdk:?} }}\n"
        );
        self.write(Path::new(folder).join("Cargo.toml"), manifest);
        self.write(Path::new(folder).join("src/lib.rs"), source);
    }

    /// The absolute path of something in the project.
    pub fn path(&self, relative: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(relative)
    }

    /// Writes a file, and the folders above it.
    pub fn write(&self, relative: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Adds to the end of a text file.
    pub fn append(&self, relative: &str, text: &str) {
        let before = fs::read_to_string(self.path(relative)).unwrap();
        self.write(relative, before + text);
    }

    /// Replaces a phrase that a text file must hold.
    #[track_caller]
    pub fn replace(&self, relative: &str, old: &str, new: &str) {
        let before = fs::read_to_string(self.path(relative)).unwrap();
        assert!(before.contains(old), "no {old:?} in {relative}");
        self.write(relative, before.replace(old, new));
    }

    /// Our tool with these arguments, started at the project's root.
    pub fn lv2(&self, arguments: &[&str]) -> Command {
        let mut command = cargo_lv2(self.0.path());
        command.args(arguments);
        command
    }

    /// The bundle that has been made of a package.
    #[track_caller]
    pub fn bundle(&self, package: &str) -> Bundle {
        Bundle::at(self.path(format!("target/lv2/{package}.lv2")))
    }

    /// The names in `target/lv2`, sorted.
    pub fn bundle_names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.path("target/lv2")).into_iter().flatten();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }
}
