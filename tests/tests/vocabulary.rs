//! The SDK can name every term of the specifications that are installed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Command;

use lv2_sdk::extend::{PortProperty, uri};
use lv2_sdk::string_port::sys as string;
use lv2_sdk::ui::Toolkit;
use lv2_sdk::{Class, Designation, GroupClass, Unit, sys};
use oxrdf::{NamedOrBlankNode, Term};
use support::{Run, checkout};

/// Every URI constant of `sys`, which the build script lists.
const CONSTANTS: &[&[u8]] = include!(concat!(env!("OUT_DIR"), "/uris.rs"));

const LV2: &str = "http://lv2plug.in/ns/";
const PEOPLE: &str = "http://lv2plug.in/ns/meta#";
const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
const SUBCLASS_OF: &str = "http://www.w3.org/2000/01/rdf-schema#subClassOf";

/// The objects of each predicate and subject, where all three are URIs.
#[derive(Default)]
struct Vocabularies(BTreeMap<String, BTreeMap<String, BTreeSet<String>>>);

impl Vocabularies {
    fn installed() -> Self {
        let prefix = Command::new("pkg-config")
            .args(["--variable=prefix", "lv2"])
            .succeeds();
        let mut all = Self::default();
        for bundle in fs::read_dir(Path::new(prefix.stdout.trim()).join("lib/lv2")).unwrap() {
            let bundle = bundle.unwrap().path();
            let manifest = fs::read_to_string(bundle.join("manifest.ttl")).unwrap_or_default();
            if manifest.contains("a lv2:Specification") {
                let files = fs::read_dir(bundle)
                    .unwrap()
                    .map(|file| file.unwrap().path());
                files
                    .filter(|it| it.extension().is_some_and(|it| it == "ttl"))
                    .for_each(|it| all.read(&it));
            }
        }
        all.read(&checkout().join("tests/vocabularies/string-port.ttl"));
        all
    }

    fn read(&mut self, path: &Path) {
        let parser = oxttl::TurtleParser::new()
            .lenient()
            .with_base_iri("file:///")
            .unwrap();
        for triple in parser.for_slice(&fs::read(path).unwrap()) {
            let triple = triple.unwrap_or_else(|error| panic!("{path:?}: {error}"));
            if let (NamedOrBlankNode::NamedNode(subject), Term::NamedNode(object)) =
                (triple.subject, triple.object)
            {
                let subjects = self.0.entry(triple.predicate.into_string()).or_default();
                subjects
                    .entry(subject.into_string())
                    .or_default()
                    .insert(object.into_string());
            }
        }
    }

    fn subjects(&self, predicate: &str, object: &str) -> Vec<&str> {
        let subjects = self.0[predicate].iter().filter(|it| it.1.contains(object));
        subjects.map(|it| it.0.as_str()).collect()
    }

    fn subclasses(&self, class: &str) -> Vec<&str> {
        let direct = self.subjects(SUBCLASS_OF, class).into_iter();
        direct
            .flat_map(|it| self.subclasses(it).into_iter().chain([it]))
            .collect()
    }

    /// All that has a type and is not a person or a specification. Some specifications are themselves features.
    fn terms(&self) -> Vec<&str> {
        let features = self.subjects(TYPE, uri(sys::LV2_CORE__Feature));
        let typed = self.0[TYPE].keys().map(String::as_str);
        typed
            .filter(|it| {
                it.starts_with(LV2)
                    && !it.starts_with(PEOPLE)
                    && (it.contains('#') || features.contains(it))
            })
            .collect()
    }
}

const TOOLKITS: [Toolkit; 7] = {
    use Toolkit::*;
    [X11, Windows, Cocoa, Gtk, Gtk3, Qt4, Qt5]
};

fn classes() -> Vec<&'static str> {
    Class::ALL.iter().map(|it| it.uri()).collect()
}

fn designations() -> Vec<&'static str> {
    Designation::ALL.iter().map(|it| it.uri()).collect()
}

fn groups() -> Vec<&'static str> {
    GroupClass::ALL.iter().map(|it| it.uri()).collect()
}

fn units() -> Vec<&'static str> {
    Unit::ALL.iter().filter_map(|it| it.uri()).collect()
}

fn port_properties() -> Vec<&'static str> {
    PortProperty::ALL.iter().map(|it| it.uri()).collect()
}

/// `least` keeps the test from passing on vocabularies that it has failed to read.
#[track_caller]
fn assert_named(terms: Vec<&str>, least: usize, names: &[&str]) {
    assert!(
        terms.len() >= least,
        "only {} terms: {terms:?}",
        terms.len()
    );
    let missing: Vec<_> = terms.iter().filter(|term| !names.contains(term)).collect();
    assert!(missing.is_empty(), "the SDK cannot name {missing:#?}");
}

#[test]
fn every_term_has_a_variant_or_a_constant() {
    let constants = CONSTANTS.iter().map(|it| uri(it)).collect();
    let draft = vec![
        string::PORT,
        string::TRANSFER,
        string::DEFAULT,
        string::REQUIRED_SPACE,
    ];
    let names = [
        constants,
        draft,
        classes(),
        designations(),
        groups(),
        units(),
        port_properties(),
    ];
    assert_named(Vocabularies::installed().terms(), 435, &names.concat());
}

#[test]
fn what_an_attribute_chooses_among_has_a_variant() {
    let all = Vocabularies::installed();
    assert_named(all.subclasses(uri(sys::LV2_CORE__Plugin)), 38, &classes());
    assert_named(all.subjects(TYPE, uri(sys::LV2_UNITS__Unit)), 24, &units());
    assert_named(
        all.subjects(TYPE, uri(sys::LV2_CORE__Channel)),
        28,
        &designations(),
    );
    assert_named(
        all.subjects(TYPE, uri(sys::LV2_CORE__Parameter)),
        20,
        &designations(),
    );
    assert_named(
        all.subclasses(uri(sys::LV2_UI__UI)),
        7,
        &TOOLKITS.map(Toolkit::uri),
    );

    // A group's direction follows from its ports.
    let directions = vec![
        uri(sys::LV2_PORT_GROUPS__InputGroup),
        uri(sys::LV2_PORT_GROUPS__OutputGroup),
    ];
    assert_named(
        all.subclasses(uri(sys::LV2_PORT_GROUPS__Group)),
        25,
        &[groups(), directions].concat(),
    );
    // `generic` is a key of event ports alone.
    let properties = [port_properties(), vec![uri(sys::LV2_EVENT__generic)]].concat();
    assert_named(
        all.subjects(TYPE, uri(sys::LV2_CORE__PortProperty)),
        16,
        &properties,
    );
}

#[test]
fn the_manual_has_a_row_for_every_specification() {
    let page = fs::read_to_string(checkout().join("docs/specs.md")).unwrap();
    let all = Vocabularies::installed();
    let mut specifications = all.subjects(TYPE, uri(sys::LV2_CORE__Specification));
    specifications.push("/string-port");
    assert!(specifications.len() >= 25, "{specifications:?}");
    for name in specifications.iter().filter_map(|it| it.rsplit('/').next()) {
        assert!(page.contains(&format!("\n| {name} |")), "no row for {name}");
    }
}
