//! The host's side of an atom port.

use std::ffi::c_void;

use lv2_atom::{Atom, AtomBuf, Stamp, TimeUnit};

use crate::description::{Kind, PortInfo};
use crate::event_buffer::EventBuffer;
use crate::urids::TYPES;

const HEADER: usize = 8;

/// What an atom port's memory holds where nobody has written.
pub const STALE: u8 = 0xA5;

pub(crate) struct AtomBuffer {
    is_input: bool,
    kind: Kind,
    /// Its address changes only when it grows.
    memory: Vec<u64>,
    /// A plugin remembers an output's capacity by its address, so no other buffer may get an old one.
    outgrown: Vec<Vec<u64>>,
    /// What the plugin gets in place of the atom, if it is an event port.
    legacy: Option<EventBuffer>,
    /// The size that an output's chunk states.
    pub(crate) capacity: usize,
    /// Events for the coming runs, by frame from the start of the next.
    pub(crate) queued: Vec<(usize, AtomBuf)>,
    /// What the buffer starts with in the next run, in place of the usual.
    pub(crate) bytes: Option<Vec<u8>>,
}

impl AtomBuffer {
    pub(crate) fn of(port: &PortInfo) -> Option<Self> {
        port.kind.holds_atoms().then(|| Self {
            is_input: port.is_input,
            kind: port.kind,
            memory: vec![0; 2],
            outgrown: Vec::new(),
            legacy: (port.kind == Kind::Events).then(EventBuffer::new),
            capacity: 1 << 16,
            queued: Vec::new(),
            bytes: None,
        })
    }

    pub(crate) fn contents(&self) -> &[u8] {
        bytemuck::cast_slice(&self.memory)
    }

    /// Fills the buffer for a run.
    pub(crate) fn prepare(&mut self, frames: usize, margin: usize) -> *mut c_void {
        let bytes = match self.bytes.take() {
            Some(bytes) => bytes,
            None if !self.is_input => {
                let capacity = u32::try_from(self.capacity).expect("a capacity is under 4 GiB");
                [capacity, TYPES.chunk.get()].map(u32::to_ne_bytes).concat()
            }
            None if self.kind.holds_events() => self.due(frames).as_bytes().to_vec(),
            None => self.contents().to_vec(),
        };
        self.fill(&bytes, margin);
        let Some(legacy) = &mut self.legacy else {
            return self.memory.as_mut_ptr().cast();
        };
        match Atom::from_bytes(bytemuck::cast_slice(&self.memory), &TYPES) {
            Ok(atom) if self.is_input => legacy.input(atom),
            _ => legacy.output(self.capacity),
        }
    }

    /// Makes an atom of what the plugin wrote to an event port.
    pub(crate) fn finish(&mut self) {
        let output = self.legacy.as_ref().filter(|_| !self.is_input);
        if let Some(atom) = output.and_then(EventBuffer::to_atom) {
            self.fill(atom.as_bytes(), 0);
        }
    }

    fn fill(&mut self, bytes: &[u8], margin: usize) {
        // Whatever a test puts in the header, the memory that it claims is there.
        let claimed = u32::from_ne_bytes(*bytes.first_chunk().expect("an atom has a header"));
        let words = (HEADER + claimed as usize).div_ceil(HEADER) + margin;
        let words = words.max(bytes.len().div_ceil(HEADER));
        if words > self.memory.capacity() {
            let larger = Vec::with_capacity(words.max(2 * self.memory.capacity()));
            self.outgrown
                .push(std::mem::replace(&mut self.memory, larger));
        }
        self.memory.resize(words.max(self.memory.len()), 0);
        let memory: &mut [u8] = bytemuck::cast_slice_mut(&mut self.memory);
        memory.fill(STALE);
        memory[..bytes.len()].copy_from_slice(bytes);
    }

    /// Takes the events of the next block. Those on its first frame come even if it is empty.
    fn due(&mut self, frames: usize) -> AtomBuf {
        let mut due: Vec<_> = self
            .queued
            .extract_if(.., |(frame, _)| *frame < frames.max(1))
            .collect();
        due.sort_by_key(|(frame, _)| *frame);
        self.queued
            .iter_mut()
            .for_each(|(frame, _)| *frame -= frames);
        let sequence = AtomBuf::build(&TYPES, |writer| {
            writer.sequence(TimeUnit::Frames, |events| {
                due.iter()
                    .try_for_each(|(frame, atom)| events.push(Stamp::Frames(*frame as i64), atom))
            })
        });
        sequence.expect("atoms that were written once can be written again")
    }
}
