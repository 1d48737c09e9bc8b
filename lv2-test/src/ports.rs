//! The host's buffers, and finding a port by name.

use std::ffi::c_void;

use lv2_atom::Types;
use lv2_core::ControlValue;
use lv2_core::extend::{Buffer, Direction, Entry, Layout};
use lv2_urid::{Table, Urids};

use crate::atom_buffer::AtomBuffer;

/// What a test may set a control to: any float, an integer, a `bool` or a `Choice`.
///
/// `Kind` only lets a bare float literal be one.
pub trait ControlInput<Kind> {
    /// The float that the host writes to the port.
    fn to_float(self) -> f32;
}

impl<T: ControlValue> ControlInput<()> for T {
    fn to_float(self) -> f32 {
        self.to_number()
    }
}

impl ControlInput<f64> for f64 {
    fn to_float(self) -> f32 {
        self as f32
    }
}

pub(crate) struct Port {
    pub(crate) entry: Entry,
    pub(crate) buffer: Buffer,
    pub(crate) direction: Direction,
    pub(crate) is_connected: bool,
    /// The port whose memory this one is connected to.
    pub(crate) owner: usize,
    pub(crate) default: f32,
    /// A control's one value, or a signal's samples.
    pub(crate) memory: Vec<f32>,
    /// Input for the coming runs.
    pub(crate) queued: Vec<f32>,
    pub(crate) atoms: Option<AtomBuffer>,
    #[cfg(feature = "string-port")]
    pub(crate) string: Option<crate::strings::StringBuffer>,
}

/// Every port, by index, and the URIDs that atom ports are filled with.
pub(crate) struct Ports(pub(crate) Vec<Port>, pub(crate) Types);

impl Ports {
    pub(crate) fn new(layout: &'static Layout, sample_rate: f64, urids: &Table) -> Self {
        let ports = layout.ports().enumerate().filter_map(|(index, entry)| {
            let (kind, attributes) = (entry.port()?, entry.attributes());
            let is_input = kind.direction() == Direction::Input;
            let default = attributes.at_rate(attributes.default_value(), sample_rate);
            Some(Port {
                entry,
                buffer: kind.buffer(),
                direction: kind.direction(),
                is_connected: !entry.is_optional() || kind.buffer() == Buffer::Control,
                owner: index,
                default,
                memory: vec![if is_input { default } else { f32::NAN }],
                queued: Vec::new(),
                atoms: AtomBuffer::of(entry),
                #[cfg(feature = "string-port")]
                string: crate::strings::StringBuffer::of(entry),
            })
        });
        Self(
            ports.collect(),
            Types::map(urids.as_map()).expect("the table maps every URI"),
        )
    }

    /// The index of the port with this path or symbol.
    #[track_caller]
    pub(crate) fn find(&self, name: &str) -> usize {
        let by_path = self.0.iter().position(|port| port.entry.path() == name);
        let Some(index) =
            by_path.or_else(|| self.0.iter().position(|port| port.entry.symbol() == name))
        else {
            let symbols: Vec<_> = self.0.iter().map(|port| port.entry.symbol()).collect();
            panic!(
                "the plugin has no port `{name}`; it has {}",
                symbols.join(", ")
            );
        };
        index
    }

    /// As [`find`](Self::find), for a port that must be of one kind.
    #[track_caller]
    pub(crate) fn find_kind(
        &self,
        name: &str,
        buffer: Buffer,
        direction: Option<Direction>,
    ) -> usize {
        let index = self.find(name);
        let port = &self.0[index];
        assert!(
            port.buffer == buffer && direction.is_none_or(|it| it == port.direction),
            "`{name}` is a {:?} {:?}, which this method is not for",
            port.buffer,
            port.direction,
        );
        index
    }

    /// The indices of the signal ports in one direction that are not optional.
    pub(crate) fn signals(&self, direction: Direction) -> Vec<usize> {
        let is_wanted = |port: &Port| {
            port.buffer == Buffer::Signal
                && port.direction == direction
                && !port.entry.is_optional()
        };
        (0..self.0.len())
            .filter(|&index| is_wanted(&self.0[index]))
            .collect()
    }

    /// Fills the buffers for a run, and returns what to connect each port to.
    pub(crate) fn prepare(&mut self, frames: usize) -> Vec<*mut c_void> {
        let signals = || (0..self.0.len()).filter(|&index| self.0[index].buffer == Buffer::Signal);
        let (inputs, outputs): (Vec<_>, Vec<_>) =
            signals().partition(|&it| self.0[it].direction == Direction::Input);
        for index in outputs {
            // So that a test sees what the plugin leaves unwritten.
            self.0[index].memory = vec![f32::NAN; frames];
        }
        for index in inputs {
            let port = &mut self.0[index];
            port.memory = port.queued.drain(..frames.min(port.queued.len())).collect();
            port.memory
                .resize(frames, port.entry.attributes().default_value() as f32);
        }
        let memories: Vec<_> = self
            .0
            .iter_mut()
            .map(|port| match &mut port.atoms {
                Some(atoms) => atoms.prepare(frames, &self.1),
                #[cfg(feature = "string-port")]
                None if let Some(string) = &mut port.string => string.prepare(),
                None if port.buffer == Buffer::Opaque => std::ptr::null_mut(),
                None => port.memory.as_mut_ptr().cast(),
            })
            .collect();
        let pointer = |port: &Port| match port.is_connected {
            true => memories[port.owner],
            false => std::ptr::null_mut(),
        };
        self.0.iter().map(pointer).collect()
    }
}
