//! The buffer of a deprecated event port. The rest of the host sees a sequence in its place.

use std::ffi::c_void;

use lv2_atom::{Atom, AtomBuf, Sequence, Stamp, TimeUnit};
use lv2_core::sys::LV2_Event_Buffer;
use lv2_urid::Urid;

use crate::urids::TYPES;

/// An event's frame, subframe, type and size.
const EVENT_HEADER: usize = 12;

pub(crate) struct EventBuffer {
    header: LV2_Event_Buffer,
    data: Vec<u64>,
}

impl EventBuffer {
    pub(crate) fn new() -> Self {
        let header = LV2_Event_Buffer {
            data: std::ptr::null_mut(),
            header_size: size_of::<LV2_Event_Buffer>() as u16,
            stamp_type: 0,
            event_count: 0,
            capacity: 0,
            size: 0,
        };
        let data = Vec::new();
        Self { header, data }
    }

    /// Fills it with the events of a sequence.
    pub(crate) fn input(&mut self, sequence: Atom) -> *mut c_void {
        let (mut bytes, mut count) = (Vec::new(), 0);
        for (stamp, event) in sequence.read().into_iter().flat_map(Sequence::iter) {
            let kind = u16::try_from(event.type_urid().map_or(0, Urid::get));
            let size = u16::try_from(event.body().len());
            if let (Stamp::Frames(frame), Ok(kind @ 1..), Ok(size)) = (stamp, kind, size) {
                bytes.extend([frame as u32, 0].map(u32::to_ne_bytes).concat());
                bytes.extend([kind, size].map(u16::to_ne_bytes).concat());
                bytes.extend(event.body());
                bytes.resize(bytes.len().next_multiple_of(8), 0);
                count += 1;
            }
        }
        self.data.resize(bytes.len() / 8, 0);
        bytemuck::cast_slice_mut(&mut self.data).copy_from_slice(&bytes);
        self.lend(count, bytes.len(), bytes.len())
    }

    /// Empties it.
    pub(crate) fn output(&mut self, capacity: usize) -> *mut c_void {
        self.data.resize(capacity.div_ceil(8), 0);
        self.lend(0, 0, capacity)
    }

    fn lend(&mut self, event_count: u32, size: usize, capacity: usize) -> *mut c_void {
        self.header = LV2_Event_Buffer {
            data: self.data.as_mut_ptr().cast(),
            event_count,
            capacity: capacity as u32,
            size: size as u32,
            ..self.header
        };
        (&raw mut self.header).cast()
    }

    /// Its events as a sequence, unless they are malformed.
    pub(crate) fn to_atom(&self) -> Option<AtomBuf> {
        let data: &[u8] = bytemuck::cast_slice(&self.data);
        let (mut rest, mut events) = (data.get(..self.header.size as usize)?, Vec::new());
        while let Some((header, after)) = rest.split_first_chunk::<EVENT_HEADER>() {
            let frame = u32::from_ne_bytes(*header.first_chunk()?);
            let [kind, size] = [8, 10].map(|at| u16::from_ne_bytes([header[at], header[at + 1]]));
            let body = after.get(..size.into())?;
            events.push((frame, Atom::new(Urid::new(kind.into()), body, &TYPES)));
            let padded = (EVENT_HEADER + body.len()).next_multiple_of(8);
            rest = rest.get(padded..).unwrap_or_default();
        }
        let sequence = AtomBuf::build(&TYPES, |writer| {
            writer.sequence(TimeUnit::Frames, |sequence| {
                let push = |&(frame, atom)| sequence.push(Stamp::Frames(i64::from(frame)), atom);
                events.iter().try_for_each(push)
            })
        });
        sequence.ok()
    }
}
