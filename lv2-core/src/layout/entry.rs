//! Reading a layout at run time.

use super::{Layout, Node, names};
use crate::description::{Attributes, Port, Shape};
use crate::text::compose;
use crate::{Designation, ScalePoint, Statement, Unit, Value};

/// The description of one field of a plugin, or of one element of an array: its symbol, name, range
/// and so on. Editors, hosts and extensions read it, on any thread. [`Layout::entries`] lists them, and
/// `field!` names one.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:mixer")]
/// # struct Mixer {
/// #     #[port]
/// #     levels: [Control<f32>; 2],
/// # }
/// let entry = lv2_sdk::field!(Mixer.levels[1]).entry();
/// assert_eq!((entry.name().as_str(), entry.index()), ("Levels 2", Some(1)));
/// ```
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

    /// The full symbol, with the prefixes of its groups, such as `bands_1_gain`.
    pub fn symbol(self) -> String {
        compose(|writer| names::symbol(self.layout.nodes, self.node, writer))
    }

    /// The full name that hosts show, such as `Bands 1 Gain`.
    pub fn name(self) -> String {
        compose(|writer| names::name(self.layout.nodes, self.node, "", writer))
    }

    /// The field's path from the plugin's struct in Rust, such as `bands[0].gain`.
    pub fn path(self) -> String {
        compose(|writer| names::path(self.layout.nodes, self.node, writer))
    }

    /// The field's URI, if it is a group, a property or a state field.
    pub fn uri(self) -> Option<String> {
        let has_uri = self.node().is_group || self.node().is_resource();
        has_uri.then(|| compose(|writer| self.layout.write_uri(self.node, writer)))
    }

    /// The field's doc comment, which may be empty.
    pub fn comment(self) -> &'static str {
        self.attributes().names.comment
    }

    /// The class, direction and buffer of the port, if the field is one.
    pub fn port(self) -> Option<&'static Port> {
        self.node().port()
    }

    /// The field's `lv2:index`, if it is a port.
    pub fn index(self) -> Option<u32> {
        self.node().index
    }

    /// Every port within the field, in field order. A field that is a port yields itself.
    pub fn ports(self) -> impl Iterator<Item = Self> {
        let nodes = self.node..self.node + self.node().description.nodes;
        let within = nodes.map(move |node| self.layout.entry(node));
        within.filter(|entry| entry.port().is_some())
    }

    /// Whether the Turtle links the plugin to this field's URI by `predicate`. For `patch:writable`, that
    /// is whether the field is a property that the host may set.
    pub fn has_relation(self, predicate: &str) -> bool {
        let relation = self.attributes().storage.relation;
        relation.is_some_and(|predicates| predicates.contains(&predicate))
    }

    /// The statements that the field's type makes about it, if the field has a URI in place of a port,
    /// as a property or a state field does.
    pub fn resource(self) -> Option<&'static [Statement]> {
        match self.node().description.shape {
            Shape::Resource(statements) => Some(statements),
            _ => None,
        }
    }

    /// The value of the first statement with this predicate among those that the field's keys make,
    /// including the key `statements`.
    pub fn stated(self, predicate: &str) -> Option<Value> {
        let attributes = self.attributes();
        let mut all = attributes
            .facts
            .added
            .iter()
            .flatten()
            .chain(attributes.facts.statements);
        all.find(|it| it.predicate == predicate)
            .map(Statement::value)
    }

    /// The values that the author gave to the field's keys.
    pub fn attributes(self) -> &'static Attributes {
        self.node().attributes
    }

    /// The field's default at this sample rate: its value in the [initial](crate::Preset::initial)
    /// preset, or else the one that its keys give.
    pub fn default(self, sample_rate: f64) -> f32 {
        let default = self.layout.default_of(self.node);
        self.attributes().at_rate(default, sample_rate)
    }

    /// Whether the field is inside an `Option`, so that the host need not connect it.
    pub fn is_optional(self) -> bool {
        self.node().optional.is_some()
    }

    /// The innermost group that holds the field.
    pub fn group(self) -> Option<Self> {
        Some(self.layout.entry(self.node().group?))
    }

    /// The field's `lv2:designation`, which comes from its key or from its group's class.
    pub fn designation(self) -> Option<Designation> {
        self.node().designation
    }

    /// The unit of the field's values.
    pub fn unit(self) -> Option<Unit> {
        self.attributes().numbers.unit
    }

    /// The field's values that have labels, such as the variants of a choice.
    pub fn scale_points(self) -> &'static [ScalePoint] {
        self.attributes().numbers.scale_points
    }

    /// The field's `pprops:displayPriority`. Where there is little room, higher numbers are shown first.
    pub fn display_priority(self) -> Option<u32> {
        self.attributes().display_priority
    }

    /// The author's own text for `value`, if the field's key `format` gives one.
    pub fn format(self, value: f32) -> Option<String> {
        self.attributes().presentation.format?(value)
    }

    /// The value that `text` stands for, if the field's key `parse` knows it. It may be out of range,
    /// or infinite, but is never NaN.
    pub fn parse(self, text: &str) -> Option<f32> {
        self.attributes().presentation.parse?(text.trim()).filter(|it| !it.is_nan())
    }

    #[doc(hidden)]
    pub fn __node(self) -> usize {
        self.node
    }

    #[doc(hidden)]
    pub fn __is_numeric_resource(self) -> bool {
        self.node().description.is_numeric_resource()
    }

    #[doc(hidden)]
    pub fn __symbol_hash(self) -> u64 {
        self.node().hash
    }

    /// The number that the initial preset gives the field, with all its digits.
    #[doc(hidden)]
    pub fn __initial(self) -> Option<f64> {
        self.layout.initial_value(self.node)
    }

    /// The value that the field has in a whole preset that does not name it.
    #[doc(hidden)]
    pub fn __preset_default(self) -> Option<Value> {
        self.layout.preset_default(self.node)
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
