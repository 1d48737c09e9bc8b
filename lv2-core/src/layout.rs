//! The plugin's fields in one flat list, with their symbols and port indices.

mod entry;
mod fault;
mod flatten;
mod groups;
mod names;
mod presets;

pub use entry::Entry;
pub use flatten::{Flat, capacity};
pub use presets::{PARTIAL_PRESET, PRESET_KEY, PresetContents, WHOLE_PRESET};

use crate::Designation;
use crate::description::{Attributes, Declaration, Declared, Description, PluginKeys, Port, Shape};
use crate::text::each;

/// How many kinds of shared port a plugin may use.
const ROLES: usize = 8;

/// The role of the atom output that fields share.
pub const NOTIFY_ROLE: &str = "atom notify output";

/// Every marked field of a plugin, however deeply nested. It is computed at compile time.
#[derive(Debug)]
pub struct Layout {
    pub(crate) keys: &'static PluginKeys,
    /// The URI with a final NUL.
    pub(crate) c_uri: &'static std::ffi::CStr,
    /// Depth first, from the plugin itself. Ports that the SDK added come last.
    pub(crate) nodes: &'static [Node],
    /// The node of each port, by `lv2:index`.
    pub(crate) by_index: &'static [usize],
    /// The node of the port that serves each role in use.
    pub(crate) servers: &'static [(&'static str, usize)],
    /// The nodes of the main input and output.
    pub(crate) main: [Option<usize>; 2],
}

/// The plugin, a field, or an element of an array.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) description: &'static Description,
    pub(crate) attributes: &'static Attributes,
    pub(crate) parent: usize,
    /// For an element of an array its number, from 1. Otherwise 0.
    pub(crate) number: usize,
    /// How many ports come before it in field order.
    pub(crate) position: usize,
    pub(crate) index: Option<u32>,
    /// The node of the innermost `Option` that holds it.
    pub(crate) optional: Option<usize>,
    /// The node of the innermost `pg:Group` that holds it.
    pub(crate) group: Option<usize>,
    pub(crate) is_group: bool,
    pub(crate) is_side_chain: bool,
    pub(crate) main: Option<bool>,
    pub(crate) designation: Option<Designation>,
    pub(crate) side_chain_of: Option<usize>,
    pub(crate) source: Option<usize>,
    /// The hash of its full symbol, with the prefixes of its groups.
    hash: u64,
}

impl Node {
    pub(crate) const fn port(&self) -> Option<&'static Port> {
        match &self.description.shape {
            Shape::Port(port) => Some(port),
            _ => None,
        }
    }

    pub(crate) const fn is_resource(&self) -> bool {
        matches!(self.description.shape, Shape::Resource(_))
    }

    /// Whether its field declares `wanted`. Interfaces are compared by their URIs.
    pub(crate) const fn declares(&self, wanted: &Declared) -> bool {
        Declaration::all(self.description.declarations).includes(wanted)
    }

    const fn has_symbol(&self) -> bool {
        self.is_group || self.is_resource() || self.port().is_some()
    }
}

impl Layout {
    /// The plugin's URI.
    pub const fn uri(&self) -> &'static str {
        self.keys.uri
    }

    /// The plugin's name.
    pub const fn name(&self) -> &'static str {
        self.keys.name
    }

    /// The plugin's doc comment, which may be empty.
    pub const fn comment(&self) -> &'static str {
        self.keys.comment
    }

    /// Every field and array element, each before its members.
    pub fn entries(&'static self) -> impl Iterator<Item = Entry> {
        (1..self.nodes.len()).map(|node| self.entry(node))
    }

    /// Every port, in the order of their indices.
    pub fn ports(&'static self) -> impl ExactSizeIterator<Item = Entry> {
        self.by_index.iter().map(|&node| self.entry(node))
    }

    /// The port that serves a role, if a field [declares](Declaration::shared_port) it.
    pub fn shared_port(&'static self, role: &str) -> Option<Entry> {
        let server = self.servers.iter().find(|server| server.0 == role)?;
        Some(self.entry(server.1))
    }

    /// The bytes that the notify output needs to answer a `patch:Get` of all properties and still
    /// carry the author's events. It is 0 if there are no properties.
    #[doc(hidden)]
    pub const fn __notify_room(&self) -> usize {
        /// What surrounds one value in a `patch:Set` and in a `patch:Put`, together.
        const WRAPPING: usize = 104;
        /// What the smallest hosts give a port that asks for nothing.
        const FOR_THE_AUTHOR: usize = 4096;
        const MOST: usize = 16 << 20;
        let mut room: usize = 0;
        each!(node in self.nodes => if node.is_resource() && node.attributes.message_size > 0 {
            let padded = node.attributes.message_size.saturating_add(7) & !7;
            room = room.saturating_add(padded.saturating_mul(2).saturating_add(WRAPPING));
        });
        match room {
            0 => 0,
            1..MOST => room + FOR_THE_AUTHOR,
            _ => MOST,
        }
    }

    pub(crate) const fn has_morphing_port(&self) -> bool {
        each!(node in self.nodes => if matches!(node.port(), Some(port) if port.is_morphing) {
            return true;
        });
        false
    }

    pub(crate) const fn calls_end_run(&self) -> bool {
        each!(node in self.nodes => if node.declares(&Declared::EndRun) {
            return true;
        });
        false
    }

    /// The first answer that `visit` gives for anything that a field declares.
    pub(crate) fn find_declared<T>(&self, visit: impl Fn(&Declared) -> Option<T>) -> Option<T> {
        fn search<T>(list: &[Declaration], visit: &impl Fn(&Declared) -> Option<T>) -> Option<T> {
            list.iter().find_map(|declaration| match declaration.0 {
                Declared::All(inner) => search(inner, visit),
                ref other => visit(other),
            })
        }
        let mut nodes = self.nodes.iter();
        nodes.find_map(|node| search(node.description.declarations, &visit))
    }
}
