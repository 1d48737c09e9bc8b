//! Sending and reading atoms: MIDI, positions and the plugin's own.

use lv2_atom::{Atom, AtomBuf, FromAtom, Schema, Sequence, Stamp, ToAtom};
use lv2_core::extend::Direction;
use lv2_urid::{Table, Urids};

use crate::Instance;
use crate::atom_buffer::AtomBuffer;

impl Instance {
    /// Queues an event, such as a `MidiMessage` or a `Position`, and connects the port.
    ///
    /// `frame` counts from the start of the next run, and an event beyond that waits for its block.
    #[track_caller]
    pub fn send(&mut self, port: &str, frame: usize, event: impl ToAtom) -> &mut Self {
        let atom = self.to_atom(event);
        self.atom_buffer(port, Some(Direction::Input))
            .queued
            .push((frame, atom));
        self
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
        let urids = self.map();
        let read = |(stamp, atom)| match stamp {
            Stamp::Frames(frame @ 0..) => Some((frame as usize, T::from_atom(atom, &urids).ok()?)),
            _ => panic!("`{port}` has an event at {stamp:?}"),
        };
        sequence.iter().filter_map(read).collect()
    }

    /// Puts one atom in an input, and connects it. A sequence lasts for one run; a value stays.
    #[track_caller]
    pub fn set_atom(&mut self, port: &str, value: impl ToAtom) -> &mut Self {
        let bytes = self.to_atom(value).as_bytes().to_vec();
        self.atom_buffer(port, Some(Direction::Input)).bytes = Some(bytes);
        self
    }

    /// The atom that a port held after the last run, if it is a `T`.
    #[track_caller]
    pub fn atom<'a, T: FromAtom<'a>>(&'a self, port: &str) -> Option<T> {
        let atom = Atom::from_bytes(self.bytes(port), &self.ports.1).ok()?;
        T::from_atom(atom, &self.map()).ok()
    }

    /// Sets the room that an atom output is told it has, which is 64 KiB at first.
    #[track_caller]
    pub fn set_capacity(&mut self, port: &str, bytes: usize) -> &mut Self {
        self.atom_buffer(port, Some(Direction::Output)).capacity = bytes;
        self
    }

    /// Starts an atom port's buffer with these bytes in the next run, as an odd host might.
    #[track_caller]
    pub fn set_bytes(&mut self, port: &str, bytes: &[u8]) -> &mut Self {
        self.atom_buffer(port, None).bytes = Some(bytes.to_vec());
        self
    }

    /// All the memory of an atom port after the last run. What nobody wrote is `0xA5`.
    #[track_caller]
    pub fn bytes(&self, port: &str) -> &[u8] {
        match &self.ports.0[self.ports.0[self.ports.find(port)].owner].atoms {
            Some(buffer) => buffer.contents(),
            None => panic!("`{port}` is not an atom port"),
        }
    }

    /// The host's URIDs.
    pub fn urids(&self) -> &Table {
        &self.services.urids
    }

    pub(crate) fn map<U: Urids>(&self) -> U {
        U::map(self.urids().as_map()).expect("the table maps any URI without a NUL")
    }

    #[track_caller]
    pub(crate) fn to_atom<T: ToAtom>(&self, value: T) -> AtomBuf {
        self.map::<Schema<T>>()
            .to_buf(value)
            .expect("the value has a form as an atom")
    }

    #[track_caller]
    fn atom_buffer(&mut self, name: &str, direction: Option<Direction>) -> &mut AtomBuffer {
        let index = self
            .ports
            .find_kind(name, lv2_core::extend::Buffer::Opaque, direction);
        let port = &mut self.ports.0[index];
        port.is_connected = true;
        port.atoms
            .as_mut()
            .unwrap_or_else(|| panic!("`{name}` is not an atom port"))
    }
}
