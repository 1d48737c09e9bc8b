//! The Rust module of one plugin, while it is being written.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fmt::Display;

use super::assets::Assets;
use super::code::Code;
use super::facts::Facts;
use super::names::Names;
use super::notes::Notes;
use super::vocabulary;
use crate::turtle::{Bundle, Node, Term};

/// What all the plugins of a crate add to.
#[derive(Default)]
pub struct Findings {
    pub notes: Notes,
    pub assets: Assets,
    /// The cargo features of lv2-sdk that the crate needs.
    pub features: BTreeSet<&'static str>,
    /// The subjects that were imported, or have a note.
    pub visited: HashSet<Term>,
    /// How many statements have been carried.
    pub carried: usize,
}

pub struct Module<'a> {
    pub bundle: &'a Bundle,
    pub findings: &'a mut Findings,
    /// What notes are about, such as `the port "gain"`.
    pub topic: String,
    pub types: Names,
    pub fields: Names,
    /// Ports, groups and properties share one set of symbols.
    pub symbols: Names,
    /// The URI of each subject that a field describes, so that no statement does so again.
    pub described: HashMap<Term, String>,
    /// Each constant's key in `defined`, and its definition.
    pub constants: Vec<(String, String)>,
    pub items: Vec<String>,
    /// The paths within `lv2_sdk` that the module imports beside the prelude.
    pub imports: BTreeSet<String>,
    /// The name of each constant and enum, by its definition.
    pub defined: HashMap<String, String>,
    constant_names: Names,
}

impl<'a> Module<'a> {
    pub fn new(bundle: &'a Bundle, findings: &'a mut Findings) -> Self {
        Self {
            bundle,
            findings,
            topic: String::new(),
            types: Names::default(),
            fields: Names::default(),
            symbols: Names::default(),
            described: HashMap::new(),
            constants: Vec::new(),
            items: Vec::new(),
            imports: BTreeSet::new(),
            defined: HashMap::new(),
            constant_names: Names::without("PRESETS"),
        }
    }

    /// The statements about a subject. The first time, it also notes any misspelt LV2 terms in them.
    pub fn facts<'n>(&mut self, node: Node<'n>) -> Facts<'n> {
        if self.findings.visited.insert(node.term().clone()) {
            for (predicate, object) in node.statements() {
                let uris = [Some(predicate), object.as_uri()].into_iter().flatten();
                for complaint in uris.filter_map(vocabulary::complaint) {
                    self.fault(object, complaint, "kept it as it is");
                }
            }
        }
        Facts::new(node)
    }

    /// Says what is wrong with the original, and what was done about it.
    #[track_caller]
    pub fn fault(&mut self, at: Node, fault: impl Display, remedy: impl Display) {
        let message = format!("in {}, {fault}; {remedy}", self.topic);
        self.findings.notes.fault(at.place(), message);
    }

    #[track_caller]
    pub fn left_out(&mut self, at: Node, what: impl Display) {
        let message = format!("in {}, {what}", self.topic);
        self.findings.notes.left_out(at.place(), message);
    }

    /// Drops all but the first `count` constants.
    pub fn forget_constants(&mut self, count: usize) {
        for (key, _) in self.constants.drain(count..) {
            self.defined.remove(&key);
        }
    }

    /// The name of a constant with this value. Equal values share one.
    pub fn constant(&mut self, label: &str, of_type: &str, value: Code) -> Code {
        let name = self.defined.entry(value.flat()).or_insert_with_key(|key| {
            let name = self.constant_names.constant(label);
            let definition = value.after(&format!("const {name}: {of_type} = "));
            self.constants
                .push((key.clone(), definition.lines(0) + ";\n"));
            name
        });
        Code::plain(name.as_str())
    }
}
