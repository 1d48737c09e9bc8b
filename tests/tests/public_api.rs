//! Compares what the libraries and the command offer with the snapshots in `api/`.

use std::collections::{BTreeSet, HashSet};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use support::{Run, cargo_lv2, checkout};

/// Nobody relies on these, and they would be most of the lines.
const MINOR_AUTO_TRAITS: [&str; 5] = [
    "Freeze",
    "RefUnwindSafe",
    "StructuralPartialEq",
    "Unpin",
    "UnwindSafe",
];

#[test]
fn the_libraries_match_their_snapshots() {
    Command::new(env!("CARGO"))
        .args(["doc", "--workspace", "--all-features", "--no-deps", "--lib"])
        .env(
            "RUSTDOC",
            checkout().join("scripts/support/unstable-rustdoc"),
        )
        .env("RUSTDOCFLAGS", "-Z unstable-options --output-format json")
        .current_dir(checkout())
        .succeeds();
    let mut metadata = cargo_metadata::MetadataCommand::new();
    let metadata = metadata.current_dir(checkout()).no_deps().exec().unwrap();
    let published = metadata.packages.iter().filter(|it| it.publish.is_none());
    let libraries = published.flat_map(|package| {
        let mut targets = package.targets.iter();
        targets.find(|target| target.is_lib() || target.is_proc_macro())
    });
    let differences: Vec<_> = libraries
        .map(|library| {
            let json = format!("doc/{}.json", library.name);
            let items = list_items(metadata.target_directory.join(json).as_ref());
            assert_all_are_debug(&items);
            compare(&library.name, &items)
        })
        .collect();
    assert!(differences.len() > 1);
    assert_unchanged(&differences.concat());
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
    assert_unchanged(&compare("command", &lines));
}

fn list_items(json: &Path) -> String {
    let api = public_api::Builder::from_rustdoc_json(json)
        .omit_blanket_impls(true)
        .build()
        .expect("the `public-api` crate should suit the JSON of this version of Rust");
    let is_trait_impl = |line: &str| line.contains("impl") && line.contains(" for ");
    let trait_impls: HashSet<_> = api
        .items()
        .filter(|item| is_trait_impl(&item.to_string()))
        .map(|item| item.id())
        .collect();
    let mut lines = String::new();
    for item in api.items() {
        let line = item.to_string();
        let is_promised_type = line.starts_with("pub type") && !line.contains("::Link = ");
        let is_implied =
            !is_promised_type && item.parent_id().is_some_and(|it| trait_impls.contains(&it));
        let is_minor = MINOR_AUTO_TRAITS.map(|name| line.contains(&format!("{name} for ")));
        // `sys` is held to the C headers instead.
        let mut words = line.split(' ');
        let is_raw = words
            .find(|it| it.contains("lv2_"))
            .is_some_and(|it| it.starts_with("lv2_core::sys::"))
            || line.starts_with("impl") && line.contains("lv2_core::sys::");
        if !is_implied && !is_minor.contains(&true) && !is_raw {
            lines += &without_std_paths(&line);
            lines.push('\n');
        }
    }
    lines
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

/// The modules that define the standard library's items change between its versions.
fn without_std_paths(line: &str) -> String {
    let is_in_path = |letter: char| letter.is_alphanumeric() || "_:".contains(letter);
    let words = line.split_inclusive(|letter| !is_in_path(letter));
    words
        .map(|word| match word.split_once("::") {
            Some(("core" | "alloc" | "std", _)) => word.rsplit("::").next().unwrap(),
            _ => word,
        })
        .collect()
}

/// The lines that only the snapshot has, and those that it lacks.
fn compare(name: &str, present: &str) -> String {
    let path = checkout().join(format!("api/{name}.txt"));
    if env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(&path, present).unwrap();
    }
    let snapshot = fs::read_to_string(&path).unwrap_or_default();
    let [old, new] = [&snapshot, present].map(|text| text.lines().collect::<BTreeSet<_>>());
    let removed = old.difference(&new).map(|line| format!("- {line}\n"));
    let added = new.difference(&old).map(|line| format!("+ {line}\n"));
    removed.chain(added).collect()
}

#[track_caller]
fn assert_unchanged(differences: &str) {
    assert!(
        differences.is_empty(),
        "the API differs from its snapshot:\n{differences}\n\
         A line with `-` breaks users: restore it. Accept lines with `+` by setting UPDATE_SNAPSHOTS=1."
    );
}
