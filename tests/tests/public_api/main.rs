//! Compares what the libraries and the command offer with the snapshots in `tests/api/`.
//!
//! Lines are only ever added to a snapshot: one that goes, or changes, breaks users. So the lines
//! hold public paths only, and moving an item between private modules changes none.

mod items;
mod paths;
mod snapshot;

use std::collections::HashSet;

use items::RawTypes;
use snapshot::{assert_unchanged, compare};
use support::{Run, cargo_lv2, checkout};

/// One test, since both sets of raw types are documented into the same files.
#[test]
fn the_libraries_match_their_snapshots() {
    let mut differences = String::new();
    let mut names = HashSet::from(["command".to_owned()]);
    for (raw_types, raw_name) in [
        (RawTypes::Lv2Sys, "raw_lv2_sys"),
        (RawTypes::CheckedIn, "raw_checked_in"),
    ] {
        // Only the module `sys` may differ between the two.
        let mut raw = String::new();
        for (name, lines) in items::list(raw_types) {
            let (raw_lines, lines): (String, String) =
                lines.split_inclusive('\n').partition(|it| is_raw(it));
            raw += &raw_lines;
            assert_all_are_debug(&lines);
            differences += &compare(&snapshot::path(&name), &lines, snapshot::is_updating());
            names.insert(name);
        }
        differences += &compare(&snapshot::path(raw_name), &raw, snapshot::is_updating());
        names.insert(raw_name.into());
    }
    for name in snapshot::names().filter(|it| !names.contains(it)) {
        differences += &format!("- pub mod {name}\n");
    }
    assert_unchanged(&differences);
}

#[test]
fn the_command_matches_its_snapshot() {
    let help = |subcommand: &[&str]| {
        let mut command = cargo_lv2(checkout());
        command.args(subcommand).arg("-h").succeeds().stdout
    };
    // The first column of each table of the help: subcommands, arguments or flags.
    let offered = |help: &str| -> Vec<String> {
        let rows = help.lines().filter(|line| {
            let indent = line.len() - line.trim_start().len();
            indent == 2 || line.starts_with("      --")
        });
        rows.map(|row| row.trim().split("  ").next().unwrap().into())
            .collect()
    };
    let mut lines = String::new();
    for subcommand in offered(&help(&[])) {
        if subcommand != "help" && !subcommand.starts_with('-') {
            for argument in offered(&help(&[&subcommand])) {
                lines += &format!("cargo lv2 {subcommand} {argument}\n");
            }
        }
    }
    let path = snapshot::path("command");
    assert_unchanged(&compare(&path, &lines, snapshot::is_updating()));
}

/// Whether the line declares an item of `lv2_core::sys`, or implements something for one.
fn is_raw(line: &str) -> bool {
    const SYS: &str = "lv2_core::sys::";
    let subject = line.split(' ').find(|it| it.contains("lv2_"));
    subject.is_some_and(|it| it.starts_with(SYS)) || line.starts_with("impl") && line.contains(SYS)
}

fn assert_all_are_debug(items: &str) {
    let types = items.lines().filter_map(|line| {
        let (_, rest) = line
            .split_once("pub struct ")
            .or(line.split_once("pub enum "))?;
        rest.split(['<', '(']).next()
    });
    // An item that is offered at two paths has its impls under one of them.
    let last_segment = |path: &str| path.rsplit("::").next().unwrap().to_owned();
    let shown: HashSet<_> = items
        .lines()
        .filter_map(|line| line.split_once("Debug for ")?.1.split(['<', ' ']).next())
        .map(last_segment)
        .collect();
    let missing: Vec<_> = types
        .map(last_segment)
        .filter(|it| !shown.contains(it))
        .collect();
    assert!(missing.is_empty(), "implement `Debug` for {missing:?}");
}
