//! The host's side of an atom port.

use std::ffi::c_void;

use lv2_atom::{AtomBuf, Stamp, TimeUnit, Types};
use lv2_core::extend::{Direction, Entry, uri};
use lv2_core::{Value, sys};

const HEADER: usize = 8;

/// What an output's memory holds where the plugin has not written.
const STALE: u64 = 0xA5A5_A5A5_A5A5_A5A5;

pub(crate) struct AtomBuffer {
    is_input: bool,
    is_sequence: bool,
    /// Its address changes only when it grows.
    memory: Vec<u64>,
    /// The size that an output's chunk states.
    pub(crate) capacity: usize,
    /// Events for the coming runs, by frame from the start of the next.
    pub(crate) queued: Vec<(usize, AtomBuf)>,
    /// What the buffer starts with in the next run, in place of the usual.
    pub(crate) bytes: Option<Vec<u8>>,
}

impl AtomBuffer {
    /// A buffer, if the port is an atom port.
    pub(crate) fn of(entry: Entry) -> Option<Self> {
        let port = entry
            .port()
            .filter(|port| port.class() == uri(sys::LV2_ATOM__AtomPort))?;
        let sequence = Value::Uri(uri(sys::LV2_ATOM__Sequence));
        Some(Self {
            is_input: port.direction() == Direction::Input,
            is_sequence: port
                .statements()
                .iter()
                .any(|statement| statement.value() == sequence),
            memory: vec![0; 2],
            capacity: 1 << 16,
            queued: Vec::new(),
            bytes: None,
        })
    }

    pub(crate) fn contents(&self) -> &[u8] {
        bytemuck::cast_slice(&self.memory)
    }

    /// Fills the buffer for a run.
    pub(crate) fn prepare(&mut self, frames: usize, types: &Types) -> *mut c_void {
        let bytes = match self.bytes.take() {
            Some(bytes) => bytes,
            None if !self.is_input => {
                let capacity = u32::try_from(self.capacity).expect("a capacity is under 4 GiB");
                [capacity, types.chunk.get()].map(u32::to_ne_bytes).concat()
            }
            None if self.is_sequence => self.due(frames, types).as_bytes().to_vec(),
            None => self.contents().to_vec(),
        };
        // Whatever a test puts in the header, the memory that it claims is there.
        let claimed = bytes
            .first_chunk()
            .map(|&size| u32::from_ne_bytes(size) as usize);
        let claimed = claimed.expect("an atom has a header");
        let words = bytes.len().max(HEADER + claimed).div_ceil(HEADER);
        self.memory.resize(words.max(self.memory.len()), 0);
        self.memory.fill(STALE);
        bytemuck::cast_slice_mut(&mut self.memory)[..bytes.len()].copy_from_slice(&bytes);
        self.memory.as_mut_ptr().cast()
    }

    /// Takes the events of the next block. Those on its first frame come even if it is empty.
    fn due(&mut self, frames: usize, types: &Types) -> AtomBuf {
        let due: Vec<_> = self
            .queued
            .extract_if(.., |(frame, _)| *frame < frames.max(1))
            .collect();
        self.queued
            .iter_mut()
            .for_each(|(frame, _)| *frame -= frames);
        let sequence = AtomBuf::build(types, |writer| {
            writer.sequence(TimeUnit::Frames, |events| {
                due.iter()
                    .try_for_each(|(frame, atom)| events.push(Stamp::Frames(*frame as i64), atom))
            })
        });
        sequence.expect("atoms that were written once can be written again")
    }
}
