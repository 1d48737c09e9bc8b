use support::import::describe;

use crate::{PREFIXES, Trip, old_bundle};

#[test]
fn each_fault_is_told_with_its_line_and_its_remedy() {
    let turtle = include_str!("faulty.ttl");
    let scratch = old_bundle(turtle);
    let trip = Trip::of(&scratch, &scratch.path("old.lv2"), "import-faulty");

    let lines = (PREFIXES.lines().count() + 1..).zip(turtle.lines());
    let expected: Vec<_> = lines
        .filter_map(|(number, line)| Some((number, line.split_once(" # ")?.1)))
        .collect();
    let warnings: Vec<_> = trip
        .said
        .stderr
        .lines()
        .filter(|it| it.starts_with("warning"))
        .collect();
    for (number, phrase) in &expected {
        let place = format!("manifest.ttl:{number}: ");
        let is_told = warnings
            .iter()
            .any(|it| it.contains(&place) && it.contains(phrase));
        assert!(is_told, "no {phrase:?} at line {number} in {warnings:#?}");
    }
    assert_eq!(warnings.len(), expected.len(), "{warnings:#?}");

    let facts = &describe(trip.bundle.path())["urn:test:faulty"];
    for (subject, predicate, objects) in [
        ("port a", "default", &["1"][..]),
        ("port b", "minimum", &["0"]),
        ("port b", "portProperty", &[]),
        ("port _2_c", "index", &["2"]),
        ("port _2_c", "minimum", &["-3"]),
        ("port _2_c", "maximum", &["3"]),
        ("resource urn:test:group", "symbol", &["a_2"]),
        ("plugin", "optionalFeature", &["hardRtCapable"]),
    ] {
        let found = facts
            .iter()
            .filter(|it| it.0 == subject && it.1 == predicate);
        assert_eq!(
            found.map(|it| &*it.2).collect::<Vec<_>>(),
            objects,
            "{subject} {predicate}"
        );
    }
}
