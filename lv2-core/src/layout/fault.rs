//! Finds the mistakes that can be seen only in the plugin as a whole, such as a repeated symbol,
//! and writes their error messages.

use super::{Flat, names};
use crate::Designation;
use crate::description::{Place, Shape};
use crate::text::{self, MESSAGE, Writer, each};

/// A mistake in a plugin's layout. Where two fields conflict, the variant holds the node of the
/// other field.
#[derive(Clone, Copy)]
pub(super) enum Fault {
    RepeatedSymbol(usize),
    RepeatedUri(usize),
    RepeatedIndex(usize),
    IndexTooHigh,
    SecondLatency(usize),
    SecondMain(usize),
    /// A group has the wrong number of audio ports. This holds the number that its class requires,
    /// then the number that it has.
    ChannelCount(usize, usize),
    UnknownGroup(&'static str),
    /// A key names a port that does not exist. This holds the symbol, and the class that the port
    /// had to have, if any.
    UnknownPort(&'static str, Option<&'static str>),
    /// How many elements the field has, which is `None` if it is no array, and how many names.
    ElementNames(Option<usize>, usize),
    /// A statement is restricted to another kind of subject. This holds its advice.
    MisplacedStatement(&'static str),
    NotAGroup,
    SourceOfInput,
}

impl<const N: usize> Flat<N> {
    pub(super) const fn fail(&mut self, node: usize, fault: Fault) {
        if self.fault.is_none() {
            self.fault = Some((node, fault));
        }
    }

    pub(super) const fn find_repeats(&mut self) {
        // The hash tables have two slots for each node, which keeps searches short.
        let (mut symbols, mut uris) = ([[(0, 0); 2]; N], [[(0, 0); 2]; N]);
        let (symbols, uris) = (symbols.as_flattened_mut(), uris.as_flattened_mut());
        let (mut node, mut latency) = (1, None);
        while node < self.length {
            let this = self.nodes[node];
            if this.has_symbol() {
                if let Some(other) = insert(symbols, this.hash, node) {
                    // Blame the author's field rather than a port that the SDK added.
                    let is_added = node >= self.nodes[0].description.nodes;
                    let (blamed, other) = if is_added {
                        (other, node)
                    } else {
                        (node, other)
                    };
                    self.fail(blamed, Fault::RepeatedSymbol(other));
                }
                if let Some(uri) = this.attributes.names.uri
                    && let Some(other) = insert(uris, text::hash(text::EMPTY_HASH, uri), node)
                {
                    self.fail(node, Fault::RepeatedUri(other));
                }
            }
            if this.port().is_some() && matches!(this.designation, Some(Designation::Latency)) {
                if let Some(other) = latency {
                    self.fail(node, Fault::SecondLatency(other));
                }
                latency = Some(node);
            }
            node += 1;
        }
    }

    pub(super) const fn find_unknown_ports(&mut self) {
        let mut node = 1;
        while node < self.length {
            let (symbols, class) = self.nodes[node].attributes.facts.referred;
            each!(symbol in symbols => if !self.has_other_port(node, symbol, class) {
                self.fail(node, Fault::UnknownPort(symbol, class));
            });
            node += 1;
        }
    }

    pub(super) const fn find_misplaced_statements(&mut self) {
        let mut node = 1;
        while node < self.length {
            let this = self.nodes[node];
            // The statements of an array are checked on its elements.
            each!(statement in this.attributes.facts.statements => if let Some(subject) = statement.subject
                && !matches!(this.description.shape, Shape::Array(..))
                && !subject.admits(this.port(), this.attributes, statement.value)
            {
                self.fail(node, Fault::MisplacedStatement(subject.advice));
            });
            node += 1;
        }
    }

    const fn has_other_port(&self, node: usize, symbol: &str, class: Option<&str>) -> bool {
        let hash = text::hash(text::EMPTY_HASH, symbol);
        each!(other in self.nodes.split_at(self.length).0 => if other.hash == hash
            && let Some(port) = other.port()
        {
            return hash != self.nodes[node].hash && match class {
                Some(class) => port.is_a(class),
                None => true,
            };
        });
        false
    }

    /// Panics with an explanation if the layout's first mistake lies within `field`. The derive
    /// calls this in a constant for each field of the plugin, so that the compile error points at
    /// the right one.
    #[track_caller]
    pub const fn check(&self, field: Place) {
        if let Some((node, fault)) = self.fault
            && node >= field.0
            && node < field.0 + self.nodes[field.0].description.nodes
        {
            let mut buffer = MESSAGE;
            let mut message = Writer::new(&mut buffer);
            self.explain(node, fault, &mut message);
            message.refuse();
        }
    }

    const fn explain(&self, node: usize, fault: Fault, message: &mut Writer) {
        if let Fault::RepeatedSymbol(other)
        | Fault::RepeatedUri(other)
        | Fault::RepeatedIndex(other)
        | Fault::SecondLatency(other)
        | Fault::SecondMain(other) = fault
        {
            self.quote(other, message);
            message.text(" and ");
        }
        self.quote(node, message);
        match fault {
            Fault::RepeatedSymbol(_) => {
                message.text(" both have the symbol `");
                names::symbol(&self.nodes, node, message);
                message.text("`; rename one, or give it another with `symbol = \"…\"`");
            }
            Fault::RepeatedUri(_) => message.text(" have the same URI; give each its own, or leave `uri` out"),
            Fault::RepeatedIndex(_) => message.text(" have the same index; change one, or leave `index` out"),
            Fault::IndexTooHigh => {
                message.text(" would leave a gap in the indices; with this many ports they run from 0 to ");
                message.whole(self.ports as u64 - 1);
            }
            Fault::SecondLatency(_) => {
                message.text(" both report the latency, and a plugin has only one; remove one, or make it a `ControlOut`");
            }
            Fault::SecondMain(_) => message.text(" are both `main`, and only one of each direction can be; remove the key from one"),
            Fault::ChannelCount(wanted, found) => {
                message.text(" has ");
                message.whole(found as u64);
                message.text(" audio ports, and its group class has ");
                message.whole(wanted as u64);
                message.text(" channels; change the ports or the class");
            }
            Fault::UnknownGroup(symbol) => {
                message.text(" names `");
                message.text(symbol);
                message.text("`, which is the symbol of no input group; for a field `audio: Stereo`, write \"audio_input\"");
            }
            Fault::UnknownPort(symbol, class) => {
                message.text(" names `");
                message.text(symbol);
                message.text("`, which is the symbol of no other port");
                if let Some(class) = class {
                    message.text(" of the class <");
                    message.text(class);
                    message.text(">");
                }
                message.text("; write the whole symbol, with those of its groups");
            }
            Fault::ElementNames(None, _) => message.text(" is not an array, so it has no elements to name; use the key `name`"),
            Fault::ElementNames(Some(elements), names) => {
                message.text(" has ");
                message.whole(elements as u64);
                message.text(" elements and ");
                message.whole(names as u64);
                message.text(" `element_names`; give one name for each");
            }
            Fault::MisplacedStatement(advice) => {
                message.text(" has a statement that does not suit it: ");
                message.text(advice);
            }
            Fault::NotAGroup => message.text(
                " is in no group of its own, which `group`, `main`, `side_chain_of` and `source` need; use an array with `group = …`, or a struct with `#[derive(Ports)]`",
            ),
            Fault::SourceOfInput => message.text(" has a `source`, which only a group of outputs can; remove the key"),
        }
    }

    const fn quote(&self, node: usize, message: &mut Writer) {
        if node >= self.nodes[0].description.nodes {
            return message.text("a port that the SDK adds");
        }
        message.byte(b'`');
        names::path(&self.nodes, node, message);
        message.byte(b'`');
    }
}

/// Inserts `node` into an open-addressing hash table, which must have a free slot. If another node
/// already has this hash, returns that node instead.
const fn insert(table: &mut [(u64, usize)], hash: u64, node: usize) -> Option<usize> {
    let mut slot = (hash % table.len() as u64) as usize;
    while table[slot].1 != 0 {
        if table[slot].0 == hash {
            return Some(table[slot].1);
        }
        slot = (slot + 1) % table.len();
    }
    table[slot] = (hash, node);
    None
}
