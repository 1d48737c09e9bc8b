//! What a port is, whatever its field's keys say.

use crate::terms::{lv2, pprops, rdf};
use crate::text::{each, same};
use crate::{Statement, Value};

/// Which way a port's data flows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From the host to the plugin.
    Input,
    /// From the plugin to the host.
    Output,
}

/// What a port points to, which decides how the SDK keeps it apart from other ports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Buffer {
    /// One `f32`. It may be any other port's memory, so copy the value and never borrow it. The
    /// pointer is aligned. Unconnected, an input points to NaN and an output is null.
    Control,
    /// An `f32` for each frame. In each piece the pointer is aligned and not null, and an output
    /// overlaps no other port.
    Signal,
    /// Anything else. The pointer is the host's and may be null. That of an output is also null
    /// where the host gave its buffer to an input or to an earlier output.
    Opaque,
}

/// A kind of port.
#[derive(Clone, Copy, Debug)]
pub struct Port {
    pub(crate) direction: Direction,
    pub(crate) buffer: Buffer,
    pub(crate) class: &'static str,
    pub(crate) statements: &'static [Statement],
    pub(crate) role: Option<&'static str>,
    /// For an output that may share an input's buffer, how many ports earlier that input is.
    pub(crate) in_place_of: Option<usize>,
    pub(crate) is_morphing: bool,
}

impl Port {
    /// A port of the class with this URI, such as `atom:AtomPort`.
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

    /// What else is true of every port of this kind.
    pub const fn stating(mut self, statements: &'static [Statement]) -> Self {
        self.statements = statements;
        self
    }

    /// Lets other fields use this port: see [`Declaration::shared_port`](super::Declaration::shared_port).
    pub const fn serves(mut self, role: &'static str) -> Self {
        self.role = Some(role);
        self
    }

    /// Lets a control become a signal between cycles: see [`Host::morph`](crate::Host::morph) and
    /// [`Cycle::is_signal`](crate::extend::Cycle::is_signal).
    pub const fn morphing(mut self) -> Self {
        assert!(
            matches!(self.buffer, Buffer::Control),
            "a morphing port starts as a control"
        );
        self.is_morphing = true;
        self
    }

    /// Which way its data flows.
    pub const fn direction(&self) -> Direction {
        self.direction
    }

    /// What it points to.
    pub const fn buffer(&self) -> Buffer {
        self.buffer
    }

    /// The URI of its class.
    pub const fn class(&self) -> &'static str {
        self.class
    }

    /// What was given to [`stating`](Self::stating).
    pub const fn statements(&self) -> &'static [Statement] {
        self.statements
    }

    /// Whether it is of the class with this URI, by its own or by a statement.
    pub const fn is_a(&self, class: &str) -> bool {
        each!(statement in self.statements => if let Value::Uri(stated) = statement.value
            && same(statement.predicate, rdf!("type"))
            && same(stated, class)
        {
            return true;
        });
        same(self.class, class)
    }

    /// Whether it is, or may become, more than a control.
    pub(crate) const fn is_buffered(&self) -> bool {
        self.is_morphing || !matches!(self.buffer, Buffer::Control)
    }

    pub(crate) const fn is_output(&self) -> bool {
        matches!(self.direction, Direction::Output)
    }
}

macro_rules! port_properties {
    ($($variant:ident = $prefix:ident : $term:literal,)*) => {
        /// A port property of lv2core or port-props.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum PortProperty {
            $(#[doc = concat!("`", stringify!($prefix), ":", $term, "`")] $variant,)*
        }

        impl PortProperty {
            /// Every property.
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
