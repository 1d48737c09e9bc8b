//! The commands that take a plugin from an empty folder to a release.

mod archive;
mod compat;
mod info;
mod install;
mod new;
mod packages;
mod run;
mod templates;
mod tuned;
mod users_files;
mod watch;

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;

/// Our tool with these arguments, started in `home`, which it takes for the user's.
fn lv2(home: &Path, arguments: &[&dyn AsRef<OsStr>]) -> Command {
    let mut command = support::cargo_lv2(home);
    command
        .args(arguments)
        .env("HOME", home)
        .env_remove("LV2_PATH");
    command
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let mut names: Vec<_> = entries
        .map(|it| it.file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

/// Replaces a phrase that a text file must hold.
#[track_caller]
fn edit(file: &Path, old: &str, new: &str) {
    let text = fs::read_to_string(file).unwrap();
    assert!(text.contains(old), "no {old:?} in {file:?}");
    fs::write(file, text.replace(old, new)).unwrap();
}
