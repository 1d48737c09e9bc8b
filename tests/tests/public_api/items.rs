//! Lists the public items of the published libraries, from rustdoc's JSON.

use std::collections::HashSet;
use std::fs;
use std::process::Command;

use public_api::{PublicApi, PublicItem};
use support::{Run, checkout};

use crate::paths::{HIDDEN, PublicPaths};

/// Nobody relies on these, and they would be most of the lines.
const MINOR_AUTO_TRAITS: [&str; 5] = [
    "Freeze",
    "RefUnwindSafe",
    "StructuralPartialEq",
    "Unpin",
    "UnwindSafe",
];

/// Where `lv2_core::sys` takes its types from.
#[derive(Clone, Copy, PartialEq)]
pub enum RawTypes {
    Lv2Sys,
    CheckedIn,
}

/// Each library's name and items, with every other cargo feature on.
pub fn list(raw_types: RawTypes) -> Vec<(String, String)> {
    let mut metadata = cargo_metadata::MetadataCommand::new();
    let metadata = metadata.current_dir(checkout()).no_deps().exec().unwrap();
    let mut doc = Command::new(env!("CARGO"));
    doc.arg("doc");
    let mut files = Vec::new();
    for package in metadata.packages.iter().filter(|it| it.publish.is_none()) {
        let mut targets = package.targets.iter();
        let Some(library) = targets.find(|it| it.is_lib() || it.is_proc_macro()) else {
            continue;
        };
        doc.arg(format!("--package={}", package.name));
        for feature in package.features.keys() {
            if feature != "checked-in-bindings" || raw_types == RawTypes::CheckedIn {
                doc.arg(format!("--features={}/{feature}", package.name));
            }
        }
        let json = format!("doc/{}.json", library.name);
        let json = metadata.target_directory.join(json).into_std_path_buf();
        // Cargo could take the file of the other raw types for a current one.
        fs::remove_file(&json).ok();
        files.push((library.name.clone(), json));
    }
    doc.args(["--no-deps", "--lib"])
        .env(
            "RUSTDOC",
            checkout().join("scripts/support/unstable-rustdoc"),
        )
        .env("RUSTDOCFLAGS", "-Z unstable-options --output-format json")
        .current_dir(checkout())
        .succeeds();

    let mut paths = PublicPaths::default();
    let mut libraries = Vec::new();
    for (name, json) in files {
        let api = public_api::Builder::from_rustdoc_json(&json)
            .omit_blanket_impls(true)
            .build()
            .expect("the `public-api` crate should suit the JSON of this version of Rust");
        let documented = serde_json::from_slice(&fs::read(json).unwrap()).unwrap();
        paths.add(&name, &api, &documented);
        libraries.push((name, api));
    }
    let libraries = libraries.into_iter();
    libraries
        .map(|(name, api)| (name, promised_lines(&api, &paths)))
        .collect()
}

fn promised_lines(api: &PublicApi, paths: &PublicPaths) -> String {
    let mut trait_impls = HashSet::new();
    let mut hidden_impls = HashSet::new();
    for item in api.items() {
        let line = paths.rewrite(&render(item));
        if let Some((implemented, _)) = line.split_once(" for ")
            && implemented.contains("impl")
        {
            trait_impls.insert(item.id());
            if implemented.ends_with(&format!(" {HIDDEN}")) {
                hidden_impls.insert(item.id());
            }
        }
    }
    let mut lines = String::new();
    for item in api.items() {
        let line = paths.rewrite(&render(item));
        let is_in = |impls: &HashSet<_>| item.parent_id().is_some_and(|it| impls.contains(&it));
        let is_promised_type = line.starts_with("pub type") && !line.contains("::Link = ");
        let is_implied = !is_promised_type && is_in(&trait_impls);
        let is_hidden = hidden_impls.contains(&item.id()) || is_in(&hidden_impls);
        let is_minor = MINOR_AUTO_TRAITS.map(|name| line.contains(&format!("{name} for ")));
        if !is_implied && !is_hidden && !is_minor.contains(&true) {
            lines += &line;
            lines.push('\n');
        }
    }
    lines
}

/// As `to_string`, which leaves the colon out of a bound such as `Urids: Default`.
fn render(item: &PublicItem) -> String {
    let mut line = String::new();
    for token in item.tokens().map(|it| it.text()) {
        if line.ends_with(char::is_alphanumeric) && token.starts_with(char::is_alphabetic) {
            line += ": ";
        }
        line += token;
    }
    line
}
