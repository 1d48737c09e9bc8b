//! The files in `tests/api/`, which gain lines and never lose one.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use support::checkout;

pub fn path(name: &str) -> PathBuf {
    checkout().join(format!("tests/api/{name}.txt"))
}

pub fn names() -> impl Iterator<Item = String> {
    let files = fs::read_dir(checkout().join("tests/api")).unwrap();
    files.map(|it| {
        it.unwrap()
            .path()
            .file_stem()
            .unwrap()
            .display()
            .to_string()
    })
}

pub fn is_updating() -> bool {
    env::var_os("UPDATE_SNAPSHOTS").is_some()
}

/// The lines that only the snapshot has, and those that it lacks.
///
/// With `update` it takes those that it lacks, unless it would lose one.
pub fn compare(path: &Path, present: &str, update: bool) -> String {
    let snapshot = fs::read_to_string(path).unwrap_or_default();
    let [old, new] = [&snapshot, present].map(|text| text.lines().collect::<BTreeSet<_>>());
    if update && old.is_subset(&new) {
        fs::write(path, present).unwrap();
        return String::new();
    }
    let removed = old.difference(&new).map(|line| format!("- {line}\n"));
    let added = new.difference(&old).map(|line| format!("+ {line}\n"));
    removed.chain(added).collect()
}

#[track_caller]
pub fn assert_unchanged(differences: &str) {
    assert!(
        differences.is_empty(),
        "the API differs from its snapshot:\n{differences}\n\
         A line with `-` breaks users, and no update drops it: restore the item. \
         Accept lines with `+` by setting UPDATE_SNAPSHOTS=1."
    );
}

#[test]
fn an_update_adds_lines_and_drops_none() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("api.txt");
    fs::write(&path, "a\n").unwrap();
    assert_eq!(compare(&path, "a\nb\n", false), "+ b\n");
    assert_eq!(compare(&path, "a\nb\n", true), "");
    assert_eq!(compare(&path, "b\nc\n", true), "- a\n+ c\n");
    assert_eq!(fs::read_to_string(&path).unwrap(), "a\nb\n");
}
