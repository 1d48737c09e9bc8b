//! The buffer of a deprecated event port. The rest of the host sees a sequence in its place.

use std::ffi::c_void;

use bytemuck::{bytes_of, cast_slice, cast_slice_mut};
use lv2_atom::{Atom, Sequence, Stamp, TimeUnit, WriteError, Writer, Written};
use lv2_core::sys::LV2_Event_Buffer;
use lv2_urid::Urid;

use crate::TYPES;

/// The bytes of an event's frame, subframe, type and size.
const EVENT_HEADER: usize = 12;

pub(super) struct EventBuffer {
    /// One header. In a `Vec`, the plugin's pointer to it survives a borrow of the port.
    header: Vec<LV2_Event_Buffer>,
    data: Vec<u64>,
}

impl EventBuffer {
    pub(super) fn new() -> Self {
        let (header, data) = (Vec::with_capacity(1), Vec::new());
        Self { header, data }
    }

    pub(super) fn pointer(&mut self) -> *mut c_void {
        self.header.as_mut_ptr().cast()
    }

    pub(super) fn reserve(&mut self, words: usize) {
        self.data.reserve(words);
    }

    /// Fills an input with the events of a sequence, leaving out any that the format cannot hold.
    pub(super) fn fill(&mut self, sequence: Atom) {
        let mut count = 0;
        self.data.clear();
        for (stamp, event) in sequence.read().into_iter().flat_map(Sequence::iter) {
            let (start, body) = (self.data.len(), event.body());
            let kind = u16::try_from(event.type_urid().map_or(0, Urid::get));
            let size = u16::try_from(body.len());
            if let (Stamp::Frames(frame), Ok(kind @ 1..), Ok(size)) = (stamp, kind, size) {
                let words = (EVENT_HEADER + body.len()).div_ceil(8);
                self.data.resize(start + words, 0);
                let bytes: &mut [u8] = cast_slice_mut(&mut self.data[start..]);
                bytes[..4].copy_from_slice(bytes_of(&(frame as u32)));
                bytes[8..EVENT_HEADER].copy_from_slice(bytes_of(&[kind, size]));
                bytes[EVENT_HEADER..][..body.len()].copy_from_slice(body);
                count += 1;
            }
        }
        self.set_header(count, self.data.len() * 8, self.data.len() * 8);
    }

    /// Empties an output, and gives it room for `capacity` bytes.
    pub(super) fn clear(&mut self, capacity: usize) {
        self.data.resize(capacity.div_ceil(8), 0);
        self.set_header(0, 0, capacity);
    }

    fn set_header(&mut self, event_count: u32, size: usize, capacity: usize) {
        self.header.clear();
        self.header.push(LV2_Event_Buffer {
            data: self.data.as_mut_ptr().cast(),
            header_size: size_of::<LV2_Event_Buffer>() as u16,
            stamp_type: 0,
            event_count,
            capacity: capacity as u32,
            size: size as u32,
        });
    }

    /// Writes an output's events as a sequence. It fails if they are malformed.
    pub(super) fn write(&self, writer: Writer) -> Result<Written, WriteError> {
        let rest = cast_slice(&self.data).get(..self.header[0].size as usize);
        let mut rest: &[u8] = rest.ok_or(WriteError::Invalid)?;
        writer.sequence(TimeUnit::Frames, |sequence| {
            while let Some((header, after)) = rest.split_first_chunk::<EVENT_HEADER>() {
                let [frame, ..]: [u32; 3] = bytemuck::cast(*header);
                let [.., kind, size]: [u16; 6] = bytemuck::cast(*header);
                let body = after.get(..size.into()).ok_or(WriteError::Invalid)?;
                let event = Atom::new(Urid::new(kind.into()), body, &TYPES);
                sequence.push(Stamp::Frames(frame.into()), event)?;
                let padded = (EVENT_HEADER + body.len()).next_multiple_of(8);
                rest = rest.get(padded..).unwrap_or_default();
            }
            Ok(())
        })
    }
}
