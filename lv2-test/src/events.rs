//! Sending and reading atoms: MIDI, positions and the plugin's own.

use lv2_atom::{Atom, FromAtom, Sequence, Stamp, ToAtom};
use lv2_host::{AtomBuffer, Kind, PortInfo, TYPES, URIDS};
use lv2_time::Position;
use lv2_urid::Table;

use crate::Instance;
use crate::urids::{map, to_atom};

impl Instance {
    /// Queues an event, such as a `MidiMessage`, and connects the port.
    ///
    /// `frame` counts from the start of the next run. An event that lies beyond the end of that run
    /// is kept for the run that it falls in.
    #[track_caller]
    pub fn send(&mut self, port: &str, frame: usize, event: impl ToAtom) -> &mut Self {
        let is = |it: &PortInfo| it.is_input && it.kind.holds_events();
        let buffer = self.atom_buffer(port, "an input of events", is);
        buffer.send(frame, to_atom(event).as_atom(&TYPES));
        self
    }

    /// Queues a transport position for the input that takes positions. `frame` counts as it does for
    /// [`send`](Self::send).
    ///
    /// # Panics
    /// If the plugin has no event input.
    #[track_caller]
    pub fn send_position(&mut self, frame: usize, position: Position) -> &mut Self {
        let Some(port) = self.names.control.clone() else {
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

    /// Puts one atom in an input, and connects it. An event input holds it for one run, and an input
    /// of a single value holds it until it is set again.
    #[track_caller]
    pub fn set_atom(&mut self, port: &str, value: impl ToAtom) -> &mut Self {
        self.atom_buffer(port, "an atom input", |it| it.is_input)
            .set_bytes(to_atom(value).as_bytes());
        self
    }

    /// The atom that a port held after the last run, if it is a `T`.
    #[track_caller]
    pub fn atom<'a, T: FromAtom<'a>>(&'a self, port: &str) -> Option<T> {
        let atom = Atom::from_bytes(self.bytes(port), &TYPES).ok()?;
        T::from_atom(atom, &map()).ok()
    }

    /// Sets how many bytes an atom output is told that it has room for, and connects it. The default
    /// is 64 KiB.
    #[track_caller]
    pub fn set_capacity(&mut self, port: &str, bytes: usize) -> &mut Self {
        self.atom_buffer(port, "an atom output", |it| !it.is_input)
            .set_capacity(bytes);
        self
    }

    /// Puts these bytes at the start of an atom port's buffer for the next run, in place of the usual
    /// header and events, and connects it. Use it to imitate a faulty host.
    #[track_caller]
    pub fn set_bytes(&mut self, port: &str, bytes: &[u8]) -> &mut Self {
        let is = |it: &PortInfo| matches!(it.kind, Kind::Sequence | Kind::Value);
        assert!(bytes.len() >= 4, "an atom has a header");
        self.atom_buffer(port, "an atom port", is).set_bytes(bytes);
        self
    }

    /// All the memory of an atom port after the last run. Bytes that nobody wrote are `0xA5`.
    #[track_caller]
    pub fn bytes(&self, port: &str) -> &[u8] {
        let port = self.readable(port, "an atom port", |it| it.kind.holds_atoms());
        let atoms = self.plugin.owner(port).atoms.as_ref();
        atoms.map_or(&[], AtomBuffer::bytes)
    }

    /// The host's URID map, which all instances share.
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
        let index = self.find(name, what, |it| it.kind.holds_atoms() && is(it));
        let buffer = self.plugin.atoms_mut(index);
        buffer.expect("a port that holds atoms has a buffer")
    }
}
