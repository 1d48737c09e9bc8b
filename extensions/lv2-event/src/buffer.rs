//! The memory layout of an event buffer. Each event is an `LV2_Event` header, then its data, then
//! padding to a multiple of 8 bytes.

use std::ffi::c_void;
use std::num::NonZeroU16;

use lv2_core::sys::{LV2_Event, LV2_Event_Buffer};

use crate::{Event, EventType};

pub(crate) const HEADER: usize = size_of::<LV2_Event>();

/// Returns the size in the buffer of an event with `data` bytes of data, header and padding
/// included.
pub(crate) const fn padded(data: usize) -> usize {
    (HEADER + data).next_multiple_of(8)
}

pub(crate) fn header(frame: u32, subframes: u32, kind: u16, size: u16) -> [u8; HEADER] {
    let mut header = [0; HEADER];
    header[..4].copy_from_slice(&frame.to_ne_bytes());
    header[4..8].copy_from_slice(&subframes.to_ne_bytes());
    header[8..10].copy_from_slice(&kind.to_ne_bytes());
    header[10..].copy_from_slice(&size.to_ne_bytes());
    header
}

/// Iterates over the events in a buffer, each with the frame that its header states. It stops at
/// the first event that runs past the end of the buffer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reader<'a>(pub(crate) &'a [u8]);

impl Reader<'_> {
    /// Makes a reader for an input port. It yields nothing if the port is unconnected or has no
    /// data.
    ///
    /// # Safety
    /// `port` must be null, or point to an event input that does not change while the reader
    /// exists.
    pub(crate) unsafe fn of(port: *const c_void) -> Self {
        if port.is_null() {
            return Self(&[]);
        }
        // SAFETY: a connected event port points to this struct.
        let buffer = unsafe { port.cast::<LV2_Event_Buffer>().read_unaligned() };
        let size = buffer.size.min(buffer.capacity) as usize;
        if buffer.data.is_null() || buffer.event_count == 0 || isize::try_from(size).is_err() {
            return Self(&[]);
        }
        // SAFETY: by the spec `data` has `capacity` bytes, of which `size` are events.
        Self(unsafe { std::slice::from_raw_parts(buffer.data, size) })
    }
}

impl<'a> Iterator for Reader<'a> {
    type Item = (u32, Event<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (header, rest) = self.0.split_first_chunk::<HEADER>()?;
        // SAFETY: `header` has the size of the struct, which holds only integers, so any bytes are
        // valid.
        let stated = unsafe { header.as_ptr().cast::<LV2_Event>().read_unaligned() };
        let data = rest.get(..stated.size.into())?;
        let event = Event {
            subframes: stated.subframes,
            kind: NonZeroU16::new(stated.type_).map(EventType),
            sent: &self.0[..HEADER + data.len()],
            data,
        };
        self.0 = self.0.get(padded(data.len())..).unwrap_or_default();
        Some((stated.frames, event))
    }
}
