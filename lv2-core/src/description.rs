//! The compile-time descriptions of fields, from which a plugin's ports and its Turtle are made.

mod address;
mod attributes;
mod declaration;
mod extension;
mod facts;
mod grouping;
mod key_sets;
mod keys;
mod names;
mod numbers;
mod plugin_keys;
mod port;
mod presentation;
mod preset;
mod setting;
mod smoothing;
mod storage;

pub use address::{Address, Group, Member, Place, places};
pub use attributes::Attributes;
pub use declaration::Declaration;
pub(crate) use declaration::Declared;
pub use extension::Extension;
pub(crate) use grouping::Source;
pub use keys::{GroupKeys, NoKeys, PortKeys};
pub use plugin_keys::PluginKeys;
pub use port::{Buffer, Direction, Port, PortProperty};
pub use preset::{Preset, Setting};
pub use setting::{checked, settings};

use crate::terms::atom;
use crate::text::{each, same};
use crate::{Statement, Value};

/// Says which ports, URIs, features and interfaces a field type adds to a plugin.
///
/// It is the constant [`Field::DESCRIPTION`](crate::extend::Field::DESCRIPTION). The ports of the
/// running plugin and the Turtle in its bundle are both derived from it at compile time.
///
/// ```
/// # use lv2_sdk::extend::{Buffer, Description, Direction, Port};
/// const CLASS: &str = "http://lv2plug.in/ns/lv2core#CVPort";
/// const ONE_CV_INPUT: Description =
///     Description::port(Port::new(Direction::Input, Buffer::Signal, CLASS));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Description {
    pub(crate) shape: Shape,
    pub(crate) declarations: &'static [Declaration],
    /// The number of ports in the field, those of its members included.
    pub(crate) ports: usize,
    pub(crate) nodes: usize,
    /// Whether the field consists of ports and nothing else, as the content of an `Option` must.
    only_ports: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    Nothing,
    Port(Port),
    Resource(&'static [Statement]),
    /// Several members, which the Turtle lists as one `pg:Group`.
    Group(&'static [Part]),
    /// Several members whose symbols share a prefix, but which form no `pg:Group`.
    Parts(&'static [Part]),
    Array(&'static Description, usize),
    Optional(&'static Description),
}

/// One marked field of a struct: the values of its attribute's keys, and its type's description.
pub type Part = (&'static Attributes, &'static Description);

impl Description {
    /// Describes a field that has no port and no URI, such as one that wraps a host feature.
    pub const fn nothing() -> Self {
        Self::leaf(Shape::Nothing, 0)
    }

    /// Describes a field that consists of one port.
    pub const fn port(port: Port) -> Self {
        Self::leaf(Shape::Port(port), 1)
    }

    /// Describes a field that has a URI of its own and no port, such as a parameter or a state key.
    /// The URI is the plugin's URI, then `#`, then the field's symbol.
    ///
    /// If `statements` is empty, the Turtle does not describe that URI. Otherwise the Turtle holds
    /// those statements, along with the field's label, comment, range and unit.
    pub const fn resource(statements: &'static [Statement]) -> Self {
        Self::leaf(Shape::Resource(statements), 0)
    }

    /// Sets the declarations that apply to any plugin with a field of this type, such as the host
    /// features that it requires and the interfaces that it offers.
    pub const fn declares(mut self, declarations: &'static [Declaration]) -> Self {
        self.declarations = declarations;
        self
    }

    /// All that it declares, for a field that holds this one and declares more.
    #[doc(hidden)]
    pub const fn __declarations(&self) -> Declaration {
        Declaration::all(self.declarations)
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

    /// The description with all `Option` wrappers removed, which is that of the field when
    /// connected.
    pub(crate) const fn connected(&'static self) -> &'static Self {
        match self.shape {
            Shape::Optional(inner) => inner.connected(),
            _ => self,
        }
    }

    /// Whether it is a property that holds a number or a toggle.
    pub(crate) const fn is_numeric_resource(&self) -> bool {
        let Shape::Resource(statements) = self.shape else {
            return false;
        };
        let ranges = [
            atom!("Bool"),
            atom!("Double"),
            atom!("Float"),
            atom!("Int"),
            atom!("Long"),
        ];
        each!(statement in statements => each!(range in &ranges => {
            if matches!(statement.value, Value::Uri(uri) if same(uri, range)) {
                return true;
            }
        }));
        false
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
