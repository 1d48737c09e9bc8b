//! A later bundler reads a library of the first release. It may lay the Turtle out otherwise.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use lv2_manifest::Library;
use oxrdf::Graph;
use oxrdf::graph::CanonicalizationAlgorithm;
use oxttl::TurtleParser;

use crate::fixture;

fn section(name: &str) -> Vec<u8> {
    fs::read(fixture("description-1").join(name)).unwrap()
}

fn triples(turtle: &str) -> BTreeSet<String> {
    let parser = TurtleParser::new()
        .with_base_iri("file:///bundle/")
        .unwrap();
    let mut graph: Graph = parser.for_slice(turtle).map(Result::unwrap).collect();
    graph.canonicalize(CanonicalizationAlgorithm::Unstable);
    graph.iter().map(|triple| triple.to_string()).collect()
}

#[track_caller]
fn assert_turtle(library: &Library, binary: &str, folder: &str) {
    let mut expected = BTreeMap::new();
    for entry in fs::read_dir(fixture("description-1").join(folder)).unwrap() {
        let entry = entry.unwrap();
        let name = entry.file_name().into_string().unwrap();
        if name.ends_with(".ttl") {
            expected.insert(name, fs::read_to_string(entry.path()).unwrap());
        }
    }
    for file in library.turtle_files(binary) {
        let (name, text) = (file.path(), file.text());
        let frozen = expected.remove(name).unwrap_or_default();
        assert!(
            triples(text) == triples(&frozen),
            "{name} has become:\n{text}"
        );
    }
    assert!(expected.is_empty(), "lost: {:?}", expected.keys());
}

#[test]
fn two_plugins_with_presets_and_a_ui() {
    let mut library = Library::decode(&section("static/lv2sdk.bin")).unwrap();
    library
        .add_uis(&section("static/lv2ui.bin"), "described-ui.so")
        .unwrap();
    assert_turtle(&library, "described.so", "static");
    let assets = [
        "art/front.png",
        "art/needle.png",
        "assets/a.txt",
        "assets/b c.txt",
        "tables",
    ];
    assert_eq!(library.assets(), assets);
    assert!(!library.aborts_on_panic());
}

#[test]
fn a_dynamic_manifest() {
    let library = Library::decode(&section("dynamic/lv2sdk.bin")).unwrap();
    assert_turtle(&library, "shapers.so", "dynamic");
    assert_eq!(library.assets(), ["tables"]);
}
