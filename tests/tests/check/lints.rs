//! Each lint, on a description with that one flaw.

use std::fs;

use support::{Run, faulty_plugin};

use crate::{assert_found, check, findings, plugins, report};

const GAIN: &str = "lv2:name \"Gain\" ;";

/// A phrase of `faulty.ttl`, what takes its place, and the finding's severity and words.
#[rustfmt::skip]
const FLAWS: &[(&str, &str, &str, &str)] = &[
    ("doap:name \"Faulty\" ;", "doap:name ;", "error", "manifest.ttl:21"),
    ("a lv2:Plugin, ", "a ", "error", "describes no plugin"),
    ("lv2:index 8", "lv2:index 9", "error", "index 9 where 8 is due"),
    ("\"spare\"", "\"in\"", "error", "two ports with the symbol"),
    ("<faulty.so>", "<gone.so>", "error", "<gone.so> is missing"),
    ("lv2:binary <faulty.so> ;", "", "error", "no lv2:binary"),
    ("doap:name", "rdfs:seeAlso <../other.ttl> ; doap:name", "warning", "outside the bundle"),
    ("doap:name", "rdfs:label", "error", "no doap:name"),
    ("doap:license", "rdfs:isDefinedBy", "warning", "no licence"),
    ("doap:maintainer", "doap:helper", "warning", "no maintainer"),
    ("doap:shortdesc", "rdfs:label", "warning", "no short description"),
    ("rdfs:comment", "rdfs:label", "warning", "no comment"),
    (", lv2:UtilityPlugin", "", "warning", "no class"),
    ("lv2:minorVersion 2 ;", "", "warning", "no version"),
    ("lv2:microVersion 0", "lv2:microVersion 1", "warning", "2.1 marks a development build"),
    ("lv2:hardRTCapable, ", "", "warning", "does not claim lv2:hardRTCapable"),
    ("urid:map ;", "urid:map, lv2:inPlaceBroken ;", "warning", "refuse lv2:inPlaceBroken"),
    ("doap:name", "opts:requiredOption <urn:test:x> ; doap:name", "warning", "requires an option"),
    ("work:schedule, ", "", "error", "only one of work:schedule and work:interface"),
    ("state:state [ <urn:test:faulty#level> 0.5 ] ;", "", "error", "has no state:state"),
    ("state:interface, ", "", "error", "a state:state and no state:interface"),
    ("state:interface, ", "", "warning", "properties, and no state:interface"),
    ("state:interface, ", "", "error", "returns state:interface and does not declare it"),
    ("doap:name", "ui:ui [ ui:binary <faulty.so> ] ; doap:name", "warning", "UI is in the plugin's own library"),
    ("\"spare\"", "\"2nd\"", "error", "no valid symbol"),
    (GAIN, "", "error", "`gain` has no lv2:name"),
    ("lv2:InputPort, lv2:AudioPort", "lv2:AudioPort", "error", "one of an input and an output"),
    ("atom:bufferType atom:Sequence ;\n", "\n", "error", "`spare` has no atom:bufferType"),
    ("lv2:default 1.0 ;", "", "warning", "lacks a range or a default"),
    ("lv2:default 1.0", "lv2:default 3.0", "error", "default of 3, outside its range"),
    ("lv2:maximum 2.0", "lv2:maximum -2.0", "error", "minimum above its maximum"),
    ("lv2:default 1.0", "lv2:portProperty lv2:integer ; lv2:default 0.5", "error", "integer with a fraction"),
    (GAIN, "lv2:portProperty lv2:enumeration ;", "error", "default is no scale point"),
    (GAIN, "lv2:portProperty pprops:logarithmic ;", "error", "range includes 0"),
    ("lv2:AudioPort ; lv2:index 2", "lv2:ControlPort ; lv2:designation lv2:latency ; lv2:index 2", "error", "two ports report"),
    ("supports patch:Message, ", "supports ", "error", "no input for patch:Message"),
    ("midi:MidiEvent, patch:Message", "midi:MidiEvent", "warning", "no output for patch:Message"),
    ("rdfs:range atom:Float ;", "", "error", "has no rdfs:range"),
    ("rdfs:label \"Loud\" ;", "", "error", "has no rdfs:label"),
    ("pset:value 1.25", "pset:value 5", "error", "to 5, outside its range"),
    ("\"gain\" ; pset", "\"volume\" ; pset", "error", "`volume` which is no port"),
    ("urid:map ;", "urid:map, <urn:test:x> ;", "warning[unplayed]", "requires <urn:test:x>"),
    ("lv2:AudioPort ; lv2:index 1", "<urn:test:Port> ; lv2:index 1", "warning[unplayed]", "port `in` is of a type"),
];

#[test]
fn each_flaw_is_found() {
    for &(old, new, severity, words) in FLAWS {
        let report = report(check(&faulty_plugin(&[(old, new)])).arg("--case=load"));
        let mut lines = findings(&report["bundles"][0]);
        lines.extend(plugins(&report).iter().flat_map(findings));
        assert_found(new, &lines, &[severity, words]);
    }
}

#[test]
fn a_damaged_library_does_not_load() {
    let bundle = faulty_plugin(&[]);
    fs::write(bundle.path().join("faulty.so"), "text").unwrap();
    check(&bundle)
        .fails()
        .says(&["error[load]: cannot load", "faulty.so"]);
}

#[test]
fn a_library_for_another_machine_is_only_linted() {
    let bundle = faulty_plugin(&[]);
    let path = bundle.path().join("faulty.so");
    let mut bytes = fs::read(&path).unwrap();
    // The ELF header's machine becomes RISC-V.
    bytes[18..20].copy_from_slice(&243u16.to_le_bytes());
    fs::write(path, bytes).unwrap();
    check(&bundle)
        .succeeds()
        .says(&["not built for this machine", "0 plugins played"]);
}
