//! Reading a layout at run time.

use super::{Layout, Node, names};
use crate::description::{Attributes, Port, Shape};
use crate::text::compose;
use crate::{Designation, ScalePoint, Statement, Unit, Value};

/// A field of a plugin, or an element of an array.
///
/// The methods that return a `String` allocate, so they are not for the audio thread.
#[derive(Clone, Copy)]
pub struct Entry {
    layout: &'static Layout,
    node: usize,
}

impl Layout {
    pub(crate) fn entry(&'static self, node: usize) -> Entry {
        Entry { layout: self, node }
    }
}

impl Entry {
    pub(crate) fn node(self) -> &'static Node {
        &self.layout.nodes[self.node]
    }

    /// The whole symbol, such as `bands_1_gain`.
    pub fn symbol(self) -> String {
        compose(|writer| names::symbol(self.layout.nodes, self.node, writer))
    }

    /// The whole name, such as `Bands 1 Gain`.
    pub fn name(self) -> String {
        compose(|writer| names::name(self.layout.nodes, self.node, "", writer))
    }

    /// The path in Rust, such as `bands[0].gain`.
    pub fn path(self) -> String {
        compose(|writer| names::path(self.layout.nodes, self.node, writer))
    }

    /// The URI, if it is a group or a resource.
    pub fn uri(self) -> Option<String> {
        let has_uri = self.node().is_group || self.node().is_resource();
        has_uri.then(|| compose(|writer| self.layout.write_uri(self.node, writer)))
    }

    /// Its doc comment, which may be empty.
    pub fn comment(self) -> &'static str {
        self.attributes().comment
    }

    /// The kind of port, if it is one.
    pub fn port(self) -> Option<&'static Port> {
        self.node().port()
    }

    /// `lv2:index`, if it is a port.
    pub fn index(self) -> Option<u32> {
        self.node().index
    }

    /// Every port within it, in field order: itself, if it is a port.
    pub fn ports(self) -> impl Iterator<Item = Self> {
        let nodes = self.node..self.node + self.node().description.nodes;
        let within = nodes.map(move |node| self.layout.entry(node));
        within.filter(|entry| entry.port().is_some())
    }

    /// Whether it is a resource that the plugin points at by this predicate, such as `patch:writable`.
    pub fn has_relation(self, predicate: &str) -> bool {
        let relation = self.attributes().relation;
        relation.is_some_and(|predicates| predicates.contains(&predicate))
    }

    /// What its type states, if it is a resource.
    pub fn resource(self) -> Option<&'static [Statement]> {
        match self.node().description.shape {
            Shape::Resource(statements) => Some(statements),
            _ => None,
        }
    }

    /// What its keys, `statements` among them, first give for the predicate with this URI.
    pub fn stated(self, predicate: &str) -> Option<Value> {
        let attributes = self.attributes();
        let mut all = attributes
            .added
            .iter()
            .flatten()
            .chain(attributes.statements);
        all.find(|it| it.predicate == predicate)
            .map(Statement::value)
    }

    /// The values of its keys.
    pub fn attributes(self) -> &'static Attributes {
        self.node().attributes
    }

    /// The number that it starts with at this sample rate: that of the
    /// [initial](crate::Preset::initial) preset, or else that of its keys.
    pub fn default(self, sample_rate: f64) -> f32 {
        let default = self.layout.default_of(self.node);
        self.attributes().at_rate(default, sample_rate)
    }

    /// Whether it is inside an `Option`.
    pub fn is_optional(self) -> bool {
        self.node().optional.is_some()
    }

    /// The innermost group that holds it.
    pub fn group(self) -> Option<Self> {
        Some(self.layout.entry(self.node().group?))
    }

    /// Its designation, from its key or from its group's class.
    pub fn designation(self) -> Option<Designation> {
        self.node().designation
    }

    /// Its unit.
    pub fn unit(self) -> Option<Unit> {
        self.attributes().unit
    }

    /// Its labelled values.
    pub fn scale_points(self) -> &'static [ScalePoint] {
        self.attributes().scale_points
    }

    /// `pprops:displayPriority`.
    pub fn display_priority(self) -> Option<u32> {
        self.attributes().display_priority
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node && self.layout.uri() == other.layout.uri()
    }
}

impl Eq for Entry {}

impl std::fmt::Debug for Entry {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.path())
    }
}
