//! The facts about a port that come from its field's type, and that no key can change.

use crate::terms::{lv2, pprops, rdf};
use crate::text::{each, same};
use crate::{Statement, Value};

/// Whether a port is an input or an output of the plugin. See [`Port`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From the host to the plugin.
    Input,
    /// From the plugin to the host.
    Output,
}

/// The kind of memory that a port points to. It decides what the SDK guarantees about the pointer,
/// and how the SDK handles a buffer that overlaps another port's. See [`Port`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Buffer {
    /// A single `f32`, as on a control port. Any other port may use the same memory, so copy the
    /// value and never make a reference to it. The pointer is aligned. If the port is unconnected,
    /// an input points to NaN and an output's pointer is null.
    Control,
    /// One `f32` for each frame, as on an audio or CV port. Whenever the author's `run` is called,
    /// the pointer is aligned and not null, and an output's buffer overlaps no other port's.
    Signal,
    /// Any other data, such as an atom sequence. The field gets the host's own pointer, which may
    /// be null. An output's pointer is also null if the host connected the same buffer to an input
    /// or to an earlier output.
    Opaque,
}

/// Describes a kind of port: its direction, the memory that it points to, and its LV2 class.
///
/// A field type builds one in a constant, and passes it to
/// [`Description::port`](super::Description::port).
///
/// ```
/// # use lv2_sdk::extend::{Buffer, Direction, Port};
/// const ATOM_PORT: &str = "http://lv2plug.in/ns/ext/atom#AtomPort";
/// const EVENTS: Port = Port::new(Direction::Input, Buffer::Opaque, ATOM_PORT);
/// assert!(EVENTS.is_a(ATOM_PORT));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Port {
    pub(crate) direction: Direction,
    pub(crate) buffer: Buffer,
    pub(crate) class: &'static str,
    pub(crate) statements: &'static [Statement],
    pub(crate) role: Option<&'static str>,
    /// If this output may share its buffer with an input, the number of ports by which that input
    /// precedes it.
    pub(crate) in_place_of: Option<usize>,
    pub(crate) is_morphing: bool,
}

impl Port {
    /// Describes a port whose LV2 class has the URI `class`, such as the full URI of
    /// `atom:AtomPort`.
    pub const fn new(direction: Direction, buffer: Buffer, class: &'static str) -> Self {
        Self {
            direction,
            buffer,
            class,
            statements: &[],
            role: None,
            in_place_of: None,
            is_morphing: false,
        }
    }

    /// Sets further RDF statements that the Turtle makes about every port of this kind.
    pub const fn stating(mut self, statements: &'static [Statement]) -> Self {
        self.statements = statements;
        self
    }

    /// Offers this port to the other fields that ask for a shared port under the name `role`. See
    /// [`Declaration::shared_port`](super::Declaration::shared_port).
    pub const fn serves(mut self, role: &'static str) -> Self {
        self.role = Some(role);
        self
    }

    /// Lets the host switch this port between a control, which holds one value, and a signal, which
    /// holds one for each frame. The port must start as a control, and changes only between cycles.
    /// See [`Host::morph`](crate::Host::morph) and
    /// [`Cycle::is_signal`](crate::extend::Cycle::is_signal).
    pub const fn morphing(mut self) -> Self {
        assert!(
            matches!(self.buffer, Buffer::Control),
            "a morphing port starts as a control"
        );
        self.is_morphing = true;
        self
    }

    /// Whether the port is an input or an output.
    pub const fn direction(&self) -> Direction {
        self.direction
    }

    /// The kind of memory that the port points to.
    pub const fn buffer(&self) -> Buffer {
        self.buffer
    }

    /// The URI of the port's LV2 class.
    pub const fn class(&self) -> &'static str {
        self.class
    }

    /// The further RDF statements about the port, as set with [`stating`](Self::stating).
    pub const fn statements(&self) -> &'static [Statement] {
        self.statements
    }

    /// Whether the port belongs to the class with this URI, either because it was created with that
    /// class or because one of its statements gives it as an `rdf:type`.
    pub const fn is_a(&self, class: &str) -> bool {
        each!(statement in self.statements => if let Value::Uri(stated) = statement.value
            && same(statement.predicate, rdf!("type"))
            && same(stated, class)
        {
            return true;
        });
        same(self.class, class)
    }

    /// Whether the port points to more than a single float, or may come to by morphing.
    pub(crate) const fn is_buffered(&self) -> bool {
        self.is_morphing || !matches!(self.buffer, Buffer::Control)
    }

    pub(crate) const fn is_output(&self) -> bool {
        matches!(self.direction, Direction::Output)
    }
}

macro_rules! port_properties {
    ($($variant:ident = $prefix:ident : $term:literal,)*) => {
        /// A flag on a port (`lv2:portProperty`) from the lv2core or port-props vocabulary, such as
        /// "toggled" or "logarithmic".
        ///
        /// ```
        /// # use lv2_sdk::extend::PortProperty;
        /// assert_eq!(PortProperty::Toggled.uri(), "http://lv2plug.in/ns/lv2core#toggled");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum PortProperty {
            $(#[doc = concat!("`", stringify!($prefix), ":", $term, "`")] $variant,)*
        }

        impl PortProperty {
            /// All the port properties that this enum has.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The property's URI.
            pub const fn uri(self) -> &'static str {
                match self {
                    $(Self::$variant => $prefix!($term),)*
                }
            }
        }
    };
}

port_properties! {
    ConnectionOptional = lv2:"connectionOptional",
    Enumeration = lv2:"enumeration",
    Integer = lv2:"integer",
    IsSideChain = lv2:"isSideChain",
    ReportsLatency = lv2:"reportsLatency",
    SampleRate = lv2:"sampleRate",
    Toggled = lv2:"toggled",
    CausesArtifacts = pprops:"causesArtifacts",
    ContinuousCv = pprops:"continuousCV",
    DiscreteCv = pprops:"discreteCV",
    Expensive = pprops:"expensive",
    HasStrictBounds = pprops:"hasStrictBounds",
    Logarithmic = pprops:"logarithmic",
    NotAutomatic = pprops:"notAutomatic",
    NotOnGui = pprops:"notOnGUI",
    Trigger = pprops:"trigger",
}

impl PortProperty {
    pub(crate) const fn bit(self) -> u32 {
        1 << self as u32
    }
}
