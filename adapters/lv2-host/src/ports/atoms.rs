//! The buffer of an atom port. Its setters reserve all the memory that a cycle will need.

use std::ffi::c_void;

use bytemuck::{cast, cast_slice, cast_slice_mut};
use lv2_atom::{Atom, Writer};
use lv2_urid::Urid;

use super::events::EventBuffer;
use crate::{Config, Kind, PortInfo, TYPES};

/// The bytes of an atom's header, which is also what atoms are aligned to.
const WORD: usize = 8;

/// The byte that a testing host leaves wherever nobody has written in an atom port's buffer.
pub const STALE: u8 = 0xA5;

/// The buffer of an atom port. A deprecated event port has one too, and shows it as a sequence.
#[derive(Default)]
pub struct AtomBuffer {
    is_input: bool,
    holds_events: bool,
    is_testing: bool,
    margin: usize,
    /// The atom. Its address changes only when it grows.
    memory: Vec<u64>,
    /// Earlier allocations of `memory`. A plugin remembers an output's capacity by its address, so
    /// they are kept, lest another buffer get one of those addresses.
    outgrown: Vec<Vec<u64>>,
    /// What the plugin gets in place of the atom, if this is an event port.
    legacy: Option<EventBuffer>,
    /// The bytes that the atom's body has room for.
    capacity: usize,
    /// Events for the coming cycles, in order and laid out as in a sequence. Their frames count
    /// from the start of the next cycle.
    queue: Vec<u64>,
    /// No event in the queue has a later frame than this.
    latest: u64,
    /// Unless it is empty, what the buffer starts with in the next cycle.
    replacement: Vec<u8>,
}

impl AtomBuffer {
    pub(super) fn of(port: &PortInfo, config: &Config) -> Option<Self> {
        port.kind.holds_atoms().then(|| {
            let mut buffer = Self {
                is_input: port.is_input,
                holds_events: port.kind.holds_events(),
                is_testing: config.is_testing,
                margin: config.margin,
                memory: vec![0; 2],
                legacy: (port.kind == Kind::Events).then(EventBuffer::new),
                ..Self::default()
            };
            buffer.set_capacity(port.space);
            buffer
        })
    }

    /// All of the buffer as the last cycle left it, starting with the atom's header.
    pub fn bytes(&self) -> &[u8] {
        cast_slice(&self.memory)
    }

    /// The atom that the last cycle left, unless it claims more than the buffer holds.
    pub fn atom(&self) -> Option<Atom<'_>> {
        Atom::from_bytes(self.bytes(), &TYPES).ok()
    }

    /// Sets the bytes that an output is told it has, or that an input can queue. It may allocate.
    pub fn set_capacity(&mut self, bytes: usize) {
        self.capacity = bytes.min(u32::MAX as usize);
        self.reserve(self.room());
        if self.is_input {
            self.queue.reserve(self.capacity / WORD);
        }
    }

    /// Starts the buffer with these bytes in the next cycle, in place of the usual. It may allocate.
    pub fn set_bytes(&mut self, bytes: &[u8]) {
        bytes.clone_into(&mut self.replacement);
        self.reserve(body_size(bytes));
    }

    /// Queues an event for an input, `frame` frames after the start of the next cycle, and after any
    /// others on that frame. It never allocates, and returns false if the queue has no room.
    #[must_use]
    pub fn try_send(&mut self, frame: usize, event: Atom) -> bool {
        let (start, frame, body) = (self.queue.len(), frame as u64, event.body());
        let words = 2 + body.len().div_ceil(WORD);
        if !self.is_input || (1 + start + words) * WORD > self.capacity {
            return false;
        }
        let is_last = frame >= self.latest;
        let place = if is_last { start } else { self.seek(frame + 1) };
        self.queue
            .extend([frame, header(body.len(), event.type_urid())]);
        self.queue.resize(start + words, 0);
        cast_slice_mut(&mut self.queue[start + 2..])[..body.len()].copy_from_slice(body);
        self.queue[place..].rotate_right(words);
        self.latest = self.latest.max(frame);
        true
    }

    /// Like [`try_send`](Self::try_send), but it allocates more room if the queue is full.
    pub fn send(&mut self, frame: usize, event: Atom) {
        if !self.try_send(frame, event) && self.is_input {
            self.set_capacity(2 * self.capacity + event.body().len() + 4 * WORD);
            let _ = self.try_send(frame, event);
        }
    }

    pub(super) fn pointer(&mut self) -> *mut c_void {
        let legacy = self.legacy.as_mut();
        legacy.map_or(self.memory.as_mut_ptr().cast(), EventBuffer::pointer)
    }

    /// Fills the buffer for a cycle. An input that holds a single value is left as it is.
    pub(super) fn prepare(&mut self, frames: usize) {
        if !self.replacement.is_empty() {
            self.clear(body_size(&self.replacement));
            cast_slice_mut(&mut self.memory)[..self.replacement.len()]
                .copy_from_slice(&self.replacement);
            self.replacement.clear();
        } else if !self.is_input {
            self.clear(self.room());
            self.memory[0] = header(self.capacity, Some(TYPES.chunk));
        } else if self.holds_events {
            self.take_events(frames as u64);
        }
        if let Some(legacy) = &mut self.legacy {
            match Atom::from_bytes(cast_slice(&self.memory), &TYPES) {
                Ok(atom) if self.is_input => legacy.fill(atom),
                _ => legacy.clear(self.capacity),
            }
        }
    }

    /// Turns what the plugin wrote to an event port into a sequence. Malformed events leave a chunk.
    pub(super) fn finish(&mut self) {
        if let (Some(legacy), false) = (&self.legacy, self.is_input)
            && (legacy.write(Writer::new(cast_slice_mut(&mut self.memory), &TYPES))).is_err()
        {
            self.memory[0] = header(self.capacity, Some(TYPES.chunk));
        }
    }

    /// The largest body that a cycle may leave. Events take more bytes in a sequence than they did
    /// in an event buffer.
    fn room(&self) -> usize {
        match self.legacy {
            Some(_) => 2 * self.capacity + 4 * WORD,
            None => self.capacity,
        }
    }

    fn words_for(&self, body: usize) -> usize {
        1 + body.div_ceil(WORD) + self.margin
    }

    fn reserve(&mut self, body: usize) {
        let words = self.words_for(body);
        if words > self.memory.capacity() {
            let mut larger = Vec::with_capacity(words.max(2 * self.memory.capacity()));
            larger.extend(&self.memory);
            let old = std::mem::replace(&mut self.memory, larger);
            self.outgrown.push(old);
        }
        self.legacy.iter_mut().for_each(|it| it.reserve(words));
    }

    /// Lengthens the memory for a body of this size, within what has been reserved.
    fn clear(&mut self, body: usize) {
        let words = self.words_for(body).max(self.memory.len());
        self.memory.resize(words, 0);
        if self.is_testing {
            cast_slice_mut(&mut self.memory).fill(STALE);
        }
    }

    /// The offset in the queue of the first event that is on this frame or later.
    fn seek(&self, frame: u64) -> usize {
        let mut at = 0;
        while self.queue.get(at).is_some_and(|&it| it < frame) {
            at += event_words(self.queue[at + 1]);
        }
        at
    }

    /// Moves this cycle's events into a sequence. Those on frame 0 come even if it has no frames.
    fn take_events(&mut self, frames: u64) {
        let due = self.seek(frames.max(1));
        let size = (1 + due) * WORD;
        self.clear(size);
        self.memory[..2].copy_from_slice(&[header(size, Some(TYPES.sequence)), 0]);
        self.memory[2..][..due].copy_from_slice(&self.queue[..due]);
        self.queue.drain(..due);
        let mut at = 0;
        while at < self.queue.len() {
            self.queue[at] -= frames;
            at += event_words(self.queue[at + 1]);
        }
        self.latest = self.latest.saturating_sub(frames);
    }
}

fn header(size: usize, kind: Option<Urid>) -> u64 {
    cast([size as u32, kind.map_or(0, Urid::get)])
}

/// The words of the event whose atom has this header: its frame, the header and the padded body.
fn event_words(header: u64) -> usize {
    2 + (cast::<_, [u32; 2]>(header)[0] as usize).div_ceil(WORD)
}

/// The bytes of body that these bytes need. Whatever their header claims has to be there too.
fn body_size(bytes: &[u8]) -> usize {
    let claimed = bytes.first_chunk().map_or(0, |it| u32::from_ne_bytes(*it));
    bytes.len().saturating_sub(WORD).max(claimed as usize)
}
