use lv2_manifest::Library;
use lv2_sdk::prelude::*;

use crate::graph::{Graph, uri};

#[derive(Plugin)]
#[plugin(uri = "urn:test:bare")]
struct Bare;

#[derive(Plugin)]
#[plugin(uri = "urn:test:own", statements = [Statement::new("http://usefulinc.com/ns/doap#license", Value::Uri("urn:test:eula"))])]
struct Own;

const FULL: &[(&str, &str)] = &[
    ("name", "pack"),
    ("version", "1.2.3"),
    ("description", "Two\n  lines"),
    (
        "license",
        "(GPL-2.0-or-later WITH Classpath-exception-2.0) OR MIT",
    ),
    (
        "authors",
        "Acme Audio <info@example.org>:Acme Labs <https://example.org/labs>",
    ),
    ("repository", "https://example.org/pack"),
];

#[test]
fn cargo_gives_the_version_licence_and_project() {
    let graph = Graph::read(&Library::of(&[Bare::LAYOUT, Own::LAYOUT], FULL).unwrap());
    graph.check_subject(&uri("urn:test:bare"), &[
        ("minorVersion", "2004"),
        ("microVersion", "6"),
        ("shortdesc", "Two lines"),
        ("license", "GPL-2.0-or-later, MIT"),
        ("project", "[Project pack Two lines pack [Person Acme Audio mailto:info@example.org pack] [Person Acme Labs labs]]"),
    ]);
    graph.check_subject(&uri("urn:test:own"), &[("license", "urn:test:eula")]);
}

#[test]
fn what_cargo_lacks_is_not_stated() {
    Graph::of::<Bare>().check_subject(
        &uri("urn:test:bare"),
        &[
            ("license", ""),
            ("comment", ""),
            ("project", "[Project test]"),
        ],
    );
}

#[test]
fn a_licence_file_is_bundled() {
    let library = Library::of(
        &[Bare::LAYOUT],
        &[("version", "0.1.0"), ("licenseFile", "EULA.txt")],
    )
    .unwrap();
    assert_eq!(library.assets(), ["EULA.txt"]);
}

#[test]
fn a_version_that_would_break_the_order_is_refused() {
    let error = Library::of(&[Bare::LAYOUT], &[("version", "0.1000.0")]).unwrap_err();
    assert!(error.to_string().contains("0.1000.0 does not fit"));
}
