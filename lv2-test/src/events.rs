//! Sending and reading atoms: MIDI, positions and the plugin's own.

use lv2_atom::{Atom, FromAtom, Sequence, Stamp, ToAtom};
use lv2_time::Position;
use lv2_urid::Table;

use crate::Instance;
use crate::atom_buffer::AtomBuffer;
use crate::description::{Kind, PortInfo};
use crate::urids::{TYPES, URIDS, map, to_atom};

impl Instance {
    /// Queues an event, such as a `MidiMessage`, and connects the port.
    ///
    /// `frame` counts from the start of the next run, and an event beyond that waits for its block.
    #[track_caller]
    pub fn send(&mut self, port: &str, frame: usize, event: impl ToAtom) -> &mut Self {
        let is = |it: &PortInfo| it.is_input && it.kind.holds_events();
        let buffer = self.atom_buffer(port, "an input of events", is);
        buffer.queued.push((frame, to_atom(event)));
        self
    }

    /// Queues a position of the transport, as [`send`](Self::send) does, on the input that takes them.
    ///
    /// # Panics
    /// If the plugin has no event input.
    #[track_caller]
    pub fn send_position(&mut self, frame: usize, position: Position) -> &mut Self {
        let Some(port) = self.description.control.clone() else {
            panic!("the plugin takes no positions; give it a `#[host]` field of type `Transport`");
        };
        self.send(&port, frame, position)
    }

    /// The events of type `T` that an output held after the last run, each with its frame.
    ///
    /// # Panics
    /// If the port holds no sequence.
    #[track_caller]
    pub fn received<'a, T: FromAtom<'a>>(&'a self, port: &str) -> Vec<(usize, T)> {
        let Some(sequence) = self.atom::<Sequence>(port) else {
            panic!("`{port}` holds no sequence");
        };
        let urids = map();
        let read = |(stamp, atom)| match stamp {
            Stamp::Frames(frame @ 0..) => Some((frame as usize, T::from_atom(atom, &urids).ok()?)),
            _ => panic!("`{port}` has an event at {stamp:?}"),
        };
        sequence.iter().filter_map(read).collect()
    }

    /// Puts one atom in an input, and connects it. A sequence lasts for one run; a value stays.
    #[track_caller]
    pub fn set_atom(&mut self, port: &str, value: impl ToAtom) -> &mut Self {
        let bytes = to_atom(value).as_bytes().to_vec();
        self.atom_buffer(port, "an atom input", |it| it.is_input)
            .bytes = Some(bytes);
        self
    }

    /// The atom that a port held after the last run, if it is a `T`.
    #[track_caller]
    pub fn atom<'a, T: FromAtom<'a>>(&'a self, port: &str) -> Option<T> {
        let atom = Atom::from_bytes(self.bytes(port), &TYPES).ok()?;
        T::from_atom(atom, &map()).ok()
    }

    /// Sets the room that an atom output is told it has, which is 64 KiB at first.
    #[track_caller]
    pub fn set_capacity(&mut self, port: &str, bytes: usize) -> &mut Self {
        self.atom_buffer(port, "an atom output", |it| !it.is_input)
            .capacity = bytes;
        self
    }

    /// Starts an atom port's buffer with these bytes in the next run, as an odd host might.
    #[track_caller]
    pub fn set_bytes(&mut self, port: &str, bytes: &[u8]) -> &mut Self {
        let is = |it: &PortInfo| matches!(it.kind, Kind::Sequence | Kind::Value);
        self.atom_buffer(port, "an atom port", is).bytes = Some(bytes.to_vec());
        self
    }

    /// All the memory of an atom port after the last run. What nobody wrote is `0xA5`.
    #[track_caller]
    pub fn bytes(&self, port: &str) -> &[u8] {
        match &self.ports.owner(self.ports.find(port)).atoms {
            Some(buffer) => buffer.contents(),
            None => panic!("`{port}` is not an atom port"),
        }
    }

    /// The host's URIDs.
    pub fn urids(&self) -> &Table {
        &URIDS
    }

    #[track_caller]
    fn atom_buffer(
        &mut self,
        name: &str,
        what: &str,
        is: fn(&PortInfo) -> bool,
    ) -> &mut AtomBuffer {
        let port = self
            .ports
            .connect(name, what, |it| it.kind.holds_atoms() && is(it));
        port.atoms
            .as_mut()
            .expect("a port that holds atoms has a buffer")
    }
}
