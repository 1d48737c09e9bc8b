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

/// The most roles that a plugin's shared ports may have. A role is the name under which fields ask
/// for a shared port.
const ROLES: usize = 8;

/// The role under which fields ask for the shared atom output, on which they send messages to the
/// host.
pub const NOTIFY_ROLE: &str = "atom notify output";

/// A flat list of all the marked fields of a plugin, however deeply nested, with their symbols and
/// port indices.
///
/// It is computed at compile time as [`Plugin::LAYOUT`](crate::Plugin::LAYOUT), and any thread may
/// read it.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:amp")]
/// struct Amp {
///     #[port]
///     gain: Control<f32>,
///     #[port]
///     audio: Mono,
/// }
///
/// let symbols: Vec<_> = Amp::LAYOUT.ports().map(|port| port.symbol()).collect();
/// assert_eq!(symbols, ["gain", "audio_in", "audio_out"]);
/// ```
#[derive(Debug)]
pub struct Layout {
    pub(crate) keys: &'static PluginKeys,
    /// The plugin's URI as a C string.
    pub(crate) c_uri: &'static std::ffi::CStr,
    /// The plugin itself at index 0, then its fields in depth-first order. Ports that the SDK added
    /// come last.
    pub(crate) nodes: &'static [Node],
    /// For each `lv2:index`, the position of that port in `nodes`.
    pub(crate) by_index: &'static [usize],
    /// Each role for which a field wants a shared port, with the node of the port that was chosen.
    pub(crate) servers: &'static [(&'static str, usize)],
    /// The nodes of the main input group and the main output group, in that order.
    pub(crate) main: [Option<usize>; 2],
}

/// One item of a layout: the plugin itself, a field, or an element of an array.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) description: &'static Description,
    pub(crate) attributes: &'static Attributes,
    pub(crate) parent: usize,
    /// The node's number within its array, counted from 1, or 0 if it is not an array element.
    pub(crate) number: usize,
    /// How many ports come before this node, in the order in which fields are declared.
    pub(crate) position: usize,
    pub(crate) index: Option<u32>,
    /// The innermost `Option` that is or contains this node, as an index into the layout's nodes.
    pub(crate) optional: Option<usize>,
    /// The innermost `pg:Group` that contains this node, as an index into the layout's nodes.
    pub(crate) group: Option<usize>,
    pub(crate) is_group: bool,
    pub(crate) is_side_chain: bool,
    pub(crate) main: Option<bool>,
    pub(crate) designation: Option<Designation>,
    pub(crate) side_chain_of: Option<usize>,
    pub(crate) source: Option<usize>,
    /// The hash of the node's full symbol, which includes the prefixes of its groups.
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

    /// Whether the node's field type has the declaration `wanted`. Interfaces are compared by URI
    /// only.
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

    /// Iterates over all the plugin's marked fields and array elements, depth first, so that a
    /// group comes before its members.
    pub fn entries(&'static self) -> impl Iterator<Item = Entry> {
        (1..self.nodes.len()).map(|node| self.entry(node))
    }

    /// Iterates over all the plugin's ports, in the order of their `lv2:index`.
    pub fn ports(&'static self) -> impl ExactSizeIterator<Item = Entry> {
        self.by_index.iter().map(|&node| self.entry(node))
    }

    /// The port that fields share under the name `role`, or `None` if no field has asked for one
    /// with [`Declaration::shared_port`].
    pub fn shared_port(&'static self, role: &str) -> Option<Entry> {
        let server = self.servers.iter().find(|server| server.0 == role)?;
        Some(self.entry(server.1))
    }

    /// The size in bytes that the shared atom output needs in order to answer a `patch:Get` for all
    /// properties, with room left for the author's own events. It is 0 if the plugin has no
    /// properties.
    #[doc(hidden)]
    pub const fn __notify_room(&self) -> usize {
        /// The bytes of overhead for sending one value both in a `patch:Set` and in a `patch:Put`.
        const WRAPPING: usize = 104;
        /// The bytes left for the author's events. This is the smallest buffer that hosts give a
        /// port which asks for no size.
        const FOR_THE_AUTHOR: usize = 4096;
        const MOST: usize = 16 << 20;
        let mut room: usize = 0;
        each!(node in self.nodes => if node.is_resource() && node.attributes.storage.message_size > 0 {
            let padded = node.attributes.storage.message_size.saturating_add(7) & !7;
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

    pub(crate) const fn declares(&self, wanted: &Declared) -> bool {
        each!(node in self.nodes => if node.declares(wanted) {
            return true;
        });
        false
    }

    /// Whether setters may have been added, which each piece then starts by calling.
    pub(crate) const fn has_setters(&self) -> bool {
        self.keys.extension.is_some() || self.declares(&Declared::Setters)
    }

    pub(crate) const fn has_parser(&self) -> bool {
        each!(node in self.nodes => if node.attributes.presentation.parse.is_some() {
            return true;
        });
        false
    }

    /// Calls `visit` on the declarations of every field in turn, and returns the first `Some`
    /// result.
    pub(crate) fn find_declared<T>(&self, visit: impl Fn(&Declared) -> Option<T>) -> Option<T> {
        fn search<T>(list: &[Declaration], visit: &impl Fn(&Declared) -> Option<T>) -> Option<T> {
            list.iter().find_map(|declaration| match declaration.0 {
                Declared::All(inner) => search(inner, visit),
                ref other => visit(other),
            })
        }
        let mut nodes = self.nodes.iter();
        let found = nodes.find_map(|node| search(node.description.declarations, &visit));
        found.or_else(|| search(self.keys.extension?.declarations, &visit))
    }
}
