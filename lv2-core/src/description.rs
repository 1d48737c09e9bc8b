//! What a field's type says of itself, as a constant.

mod address;
mod attributes;
mod declaration;
mod grouping;
mod key_sets;
mod keys;
mod names;
mod numbers;
mod plugin_keys;
mod port;
mod preset;
mod setting;

pub use address::{Address, Group, Member, Place, places};
pub use attributes::Attributes;
pub(crate) use attributes::Source;
pub use declaration::Declaration;
pub(crate) use declaration::Declared;
pub use keys::{GroupKeys, NoKeys, PortKeys};
pub use plugin_keys::PluginKeys;
pub use port::{Buffer, Direction, Port, PortProperty};
pub use preset::{Preset, Setting};
pub use setting::{checked, settings};

use crate::Statement;
use crate::text::each;

/// A field type's part of the plugin's description. Its Turtle and its ports both follow from this.
#[derive(Clone, Copy, Debug)]
pub struct Description {
    pub(crate) shape: Shape,
    pub(crate) declarations: &'static [Declaration],
    /// How many ports and how many layout nodes it spans.
    pub(crate) ports: usize,
    pub(crate) nodes: usize,
    /// Whether all that it holds is ports.
    only_ports: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    Nothing,
    Port(Port),
    Resource(&'static [Statement]),
    /// Members that make a `pg:Group`.
    Group(&'static [Part]),
    /// Members that only share a prefix.
    Parts(&'static [Part]),
    Array(&'static Description, usize),
    Optional(&'static Description),
}

/// A marked field of a struct.
pub type Part = (&'static Attributes, &'static Description);

impl Description {
    /// A field with no port and no URI, such as a host feature.
    pub const fn nothing() -> Self {
        Self::leaf(Shape::Nothing, 0)
    }

    /// A field that is one port.
    pub const fn port(port: Port) -> Self {
        Self::leaf(Shape::Port(port), 1)
    }

    /// A field with a URI of its own, such as a parameter or a state key: the plugin's URI, `#`,
    /// and the field's symbol.
    ///
    /// With no `statements` the Turtle does not describe it. With some, it also gets its label,
    /// comment, range and unit.
    pub const fn resource(statements: &'static [Statement]) -> Self {
        Self::leaf(Shape::Resource(statements), 0)
    }

    /// What having this field says of the whole plugin.
    pub const fn declares(mut self, declarations: &'static [Declaration]) -> Self {
        self.declarations = declarations;
        self
    }

    #[doc(hidden)]
    pub const fn group(members: &'static [Part]) -> Self {
        let mut group = Self::parts(members);
        group.shape = Shape::Group(members);
        group
    }

    pub(crate) const fn parts(members: &'static [Part]) -> Self {
        let mut whole = Self::leaf(Shape::Parts(members), 0);
        whole.only_ports = true;
        each!((_, member) in members => {
            whole.ports += member.ports;
            whole.nodes += member.nodes;
            whole.only_ports &= member.only_ports;
        });
        whole
    }

    pub(crate) const fn array(element: &'static Self, length: usize) -> Self {
        Self {
            shape: Shape::Array(element, length),
            declarations: &[],
            ports: element.ports * length,
            nodes: 1 + element.nodes * length,
            only_ports: element.only_ports,
        }
    }

    #[track_caller]
    pub(crate) const fn optional(inner: &'static Self) -> Self {
        assert!(
            inner.only_ports,
            "`Option` makes a connection optional, so it can hold only ports; move the other fields out of it"
        );
        Self {
            shape: Shape::Optional(inner),
            declarations: &[],
            ..*inner
        }
    }

    /// The description inside any `Option`s.
    pub(crate) const fn connected(&'static self) -> &'static Self {
        match self.shape {
            Shape::Optional(inner) => inner.connected(),
            _ => self,
        }
    }

    const fn leaf(shape: Shape, ports: usize) -> Self {
        Self {
            shape,
            declarations: &[],
            ports,
            nodes: 1,
            only_ports: ports == 1,
        }
    }
}
