//! What the host needs to know of a plugin's ports, whether from its Rust type or from its Turtle.

use lv2_core::extend::{Buffer, Direction, Entry, Layout, uri};
use lv2_core::{Value, sys};
use lv2_string_port::sys as string;

/// One port.
#[derive(Clone, Debug)]
pub struct PortInfo {
    /// The port's `lv2:symbol`.
    pub symbol: String,
    /// What the port's buffer holds.
    pub kind: Kind,
    /// Whether the plugin reads the port.
    pub is_input: bool,
    /// Whether the host may leave the port unconnected.
    pub is_optional: bool,
    /// What an input of floats holds until it is set.
    pub default: f32,
    /// What a string input holds until it is set.
    pub text: String,
    /// The bytes that the buffer of an atom port or a string output has room for.
    pub space: usize,
}

/// What a port's buffer holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One float.
    Control,
    /// A float for each frame.
    Signal,
    /// An `atom:Sequence`.
    Sequence,
    /// Any other atom.
    Value,
    /// The deprecated event buffer, which the host shows as a sequence.
    Events,
    /// String data.
    Text,
    /// A type that the host does not know, so it can only leave the port unconnected.
    Unknown,
}

impl PortInfo {
    /// Describes the ports of a plugin that is compiled into this program, in index order.
    pub fn all(layout: &'static Layout, sample_rate: f64) -> Vec<Self> {
        let ports = layout.ports();
        ports.filter_map(|it| Self::of(it, sample_rate)).collect()
    }

    /// What a control or a sample holds until somebody writes to it.
    pub(crate) fn initial_float(&self) -> f32 {
        match self.is_input {
            true => self.default,
            false => crate::UNWRITTEN,
        }
    }

    fn of(entry: Entry, sample_rate: f64) -> Option<Self> {
        let port = entry.port()?;
        let sequence = Value::Uri(uri(sys::LV2_ATOM__Sequence));
        let is_sequence = port.statements().iter().any(|it| it.value() == sequence);
        let is_atom = port.class() == uri(sys::LV2_ATOM__AtomPort);
        let kind = match port.buffer() {
            Buffer::Control => Kind::Control,
            Buffer::Signal => Kind::Signal,
            _ if is_atom && is_sequence => Kind::Sequence,
            _ if is_atom => Kind::Value,
            _ if port.class() == uri(sys::LV2_EVENT__EventPort) => Kind::Events,
            _ if port.is_a(string::PORT) => Kind::Text,
            _ => Kind::Unknown,
        };
        Some(Self {
            symbol: entry.symbol(),
            kind,
            is_input: port.direction() == Direction::Input,
            is_optional: entry.is_optional(),
            default: entry.default(sample_rate),
            text: match entry.stated(string::DEFAULT) {
                Some(Value::Text(text)) => text.into(),
                _ => String::new(),
            },
            space: match entry.stated(string::REQUIRED_SPACE) {
                Some(Value::Integer(space)) => space as usize,
                _ if kind.holds_atoms() => 1 << 16,
                _ => 1,
            },
        })
    }
}

impl Kind {
    /// Whether the host keeps an atom for the port.
    pub fn holds_atoms(self) -> bool {
        !matches!(
            self,
            Self::Control | Self::Signal | Self::Text | Self::Unknown
        )
    }

    /// Whether the port carries events.
    pub fn holds_events(self) -> bool {
        matches!(self, Self::Sequence | Self::Events)
    }
}
