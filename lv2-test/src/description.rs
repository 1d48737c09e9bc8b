//! What the host needs to know of a plugin, whether from its Rust type or from its Turtle.

use lv2_core::extend::{Buffer, Direction, Entry, Layout, uri};
use lv2_core::{Value, sys};
use lv2_string_port::sys as string;

/// A plugin's ports and keys.
#[derive(Clone, Debug, Default)]
pub struct Description {
    /// In the order of their indices.
    pub ports: Vec<PortInfo>,
    /// Properties and state keys.
    pub keys: Vec<Key>,
    /// The symbol of the port that takes patch messages.
    pub control: Option<String>,
    /// The symbol of the port that sends them.
    pub notify: Option<String>,
    /// That of a plugin that is compiled with the test.
    pub layout: Option<&'static Layout>,
}

/// One port.
#[derive(Clone, Debug)]
pub struct PortInfo {
    /// Its path in Rust, or else its symbol.
    pub path: String,
    /// Its `lv2:symbol`.
    pub symbol: String,
    /// What its buffer holds.
    pub kind: Kind,
    /// Whether the plugin reads it.
    pub is_input: bool,
    /// Whether it may be null.
    pub is_optional: bool,
    /// What an input of floats holds until it is set.
    pub default: f32,
    /// What a string input holds until it is set.
    pub text: String,
    /// The bytes that a string output is given.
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
    /// Something that the host can only leave null.
    Unknown,
}

/// A property or a state key.
#[derive(Clone, Debug)]
pub struct Key {
    /// What it may be called, besides its URI.
    pub names: Vec<String>,
    /// Its URI.
    pub uri: String,
}

impl Description {
    pub(crate) fn of(layout: &'static Layout, sample_rate: f64) -> Self {
        let keys = layout.entries().filter(|entry| entry.resource().is_some());
        let keys = keys.map(|entry| Key {
            names: vec![entry.path(), entry.symbol()],
            uri: entry.uri().unwrap_or_default(),
        });
        let ports = layout.ports();
        Self {
            ports: ports
                .filter_map(|it| PortInfo::of(it, sample_rate))
                .collect(),
            keys: keys.collect(),
            control: lv2_atom::ControlInput::port(layout).map(|it| it.symbol()),
            notify: lv2_atom::NotifyOutput::port(layout).map(|it| it.symbol()),
            layout: Some(layout),
        }
    }

    /// The URI of the key with this name. A URI stands for itself.
    #[track_caller]
    pub(crate) fn uri_of(&self, name: &str) -> String {
        let mut keys = self.keys.iter();
        match keys.find(|key| key.names.iter().any(|it| it == name)) {
            Some(key) => key.uri.clone(),
            None if name.contains(':') => name.into(),
            None => panic!("the plugin has no property or state field `{name}`"),
        }
    }
}

impl PortInfo {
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
            path: entry.path(),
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
