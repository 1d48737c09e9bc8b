use std::cell::Cell;

use lv2_atom::WriteError;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_core::sys::{self, LV2_Event_Buffer};
use lv2_core::{Error, Logger};
use lv2_midi::MidiMessage;

use crate::buffer::{self, HEADER, Reader};
use crate::references::References;
use crate::{Event, EventKeys, EventType, description};

/// A `#[port]` field for an output of the deprecated `ev:EventPort` kind. New plugins should use
/// `MidiOut`.
///
/// In `run`, on the audio thread, the field of the same name in `io` is an [`EventSink`]. The
/// [crate's example](crate) shows it in use.
#[derive(Debug)]
#[non_exhaustive]
pub struct EventOut;

pub struct Link {
    midi: Option<EventType>,
    references: References,
    /// The frame and the subframes of the latest event in the buffer.
    latest: Cell<(u32, u32)>,
    lost: Cell<u64>,
    symbol: String,
    log: Logger<'static>,
}

impl Link {
    fn report(&self) {
        if let lost @ 1.. = self.lost.take() {
            let symbol = &self.symbol;
            let message = format_args!(
                "port `{symbol}` left out {lost} events that did not fit or were invalid"
            );
            self.log.error(message);
        }
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.report();
    }
}

/// Returns the pointer to the port's buffer header, or `None` if it is null or misaligned.
#[inline]
fn port(cycle: Cycle) -> Option<*mut LV2_Event_Buffer> {
    let port = cycle.pointer(0).cast::<LV2_Event_Buffer>();
    (!port.is_null() && port.is_aligned()).then_some(port)
}

// SAFETY: the field writes only to its own output, and every method leaves only complete events
// there.
unsafe impl Field for EventOut {
    type Keys = EventKeys;
    type Link = Link;
    type Io<'a> = EventSink<'a>;

    const KEYS: EventKeys = EventKeys::new(Direction::Output);
    const DESCRIPTION: &'static Description = &description::describe(Direction::Output);

    fn new(_: &'static EventKeys, setup: &mut Setup) -> Result<(Self, Link), Error> {
        let link = Link {
            midi: EventType::midi(setup.host()),
            references: References::of(setup.host()),
            latest: Cell::default(),
            lost: Cell::default(),
            symbol: setup.entry().symbol(),
            // SAFETY: the logger is kept in the field's link, which is dropped with the instance.
            log: unsafe { setup.host().log().detach() },
        };
        Ok((Self, link))
    }

    fn activate(&mut self, link: &mut Link) {
        link.report();
    }

    #[inline]
    fn begin(&mut self, link: &mut Link, cycle: Cycle) {
        Self::silence(link, cycle);
    }

    #[inline]
    fn lend<'a>(link: &'a mut Link, cycle: Cycle<'a>) -> EventSink<'a> {
        EventSink { link, cycle }
    }

    #[inline]
    fn silence(link: &mut Link, cycle: Cycle) {
        link.latest.take();
        // SAFETY: the port is this field's output, and no `EventSink` for it exists now.
        if let Some(port) = port(cycle).and_then(|port| unsafe { port.as_mut() }) {
            (port.event_count, port.size) = (0, 0);
            port.stamp_type = sys::LV2_EVENT_AUDIO_STAMP as u16;
        }
    }
}

/// Sends events to an [`EventOut`] port during one `run`, on the audio thread. The [crate's
/// example](crate) shows it in use.
///
/// You may push events in any order, and the host receives them in time order. Events with the same
/// time stamp stay in the order in which they were pushed. An event is sent whole or not at all.
///
/// Frames count from the start of this `run`. A frame beyond the host's block is changed to the
/// block's last frame.
pub struct EventSink<'a> {
    link: &'a Link,
    cycle: Cycle<'a>,
}

lv2_core::__opaque_debug!(EventSink<'_>);

impl EventSink<'_> {
    /// Sends a MIDI message at `frame`, or drops it if it does not fit or cannot be sent.
    ///
    /// Dropped messages are counted, and the count is logged when the host restarts or removes the
    /// plugin. Use [`try_push`](Self::try_push) to handle the error yourself.
    #[inline]
    pub fn push(&self, frame: usize, message: MidiMessage) {
        self.count(self.try_push(frame, message));
    }

    /// Sends a MIDI message at `frame`, or returns the reason why it was not sent.
    ///
    /// The error is `NoSpace` if the buffer is full or unconnected. It is `Invalid` if the message
    /// has over 65,535 bytes, or the host has no number for the MIDI event type.
    #[inline]
    pub fn try_push(&self, frame: usize, message: MidiMessage) -> Result<(), WriteError> {
        let (midi, bytes) = (self.link.midi.ok_or(WriteError::Invalid)?, message.bytes());
        self.write(frame, 0, Some(midi), bytes.size(), |data| {
            bytes.copy_to(data)
        })
    }

    /// Sends an event of any type at `frame`. As with [`push`](Self::push), an event that cannot be
    /// sent is dropped and counted, and the count is logged later.
    pub fn push_event(&self, frame: usize, event: Event) {
        self.count(self.try_push_event(frame, event));
    }

    /// Sends an event of any type at `frame`, or returns the reason why it was not sent.
    ///
    /// The error is `NoSpace` if the buffer is full or unconnected, and `Invalid` if the event has
    /// over 65,535 bytes of data.
    pub fn try_push_event(&self, frame: usize, event: Event) -> Result<(), WriteError> {
        let copy = |data: &mut [u8]| data.copy_from_slice(event.data);
        self.write(frame, event.subframes, event.kind, event.data.len(), copy)?;
        self.link.references.take(event);
        Ok(())
    }

    #[inline]
    fn count(&self, result: Result<(), WriteError>) {
        if result.is_err() && port(self.cycle).is_some() {
            self.link.lost.update(|lost| lost + 1);
        }
    }

    #[inline]
    fn write(
        &self,
        frame: usize,
        subframes: u32,
        kind: Option<EventType>,
        size: usize,
        fill: impl FnOnce(&mut [u8]),
    ) -> Result<(), WriteError> {
        let stated_size = u16::try_from(size).map_err(|_| WriteError::Invalid)?;
        // SAFETY: the port is this field's output, and none of the author's code runs during this
        // borrow.
        let port = unsafe { &mut *port(self.cycle).ok_or(WriteError::NoSpace)? };
        let (start, length) = (port.size as usize, buffer::padded(size));
        let capacity = (port.capacity as usize).min(isize::MAX as usize);
        if port.data.is_null() || start + length > capacity {
            return Err(WriteError::NoSpace);
        }
        // SAFETY: by the spec `data` has `capacity` bytes, and `begin` has reset `size`.
        let events = unsafe { std::slice::from_raw_parts_mut(port.data, start + length) };

        let last = self.cycle.frames().saturating_sub(1);
        let stamp = (
            self.cycle.start().saturating_add(frame).min(last) as u32,
            subframes,
        );
        let kind = kind.map_or(0, |kind| kind.0.get());
        let (header, body) = events[start..].split_at_mut(HEADER);
        header.copy_from_slice(&buffer::header(stamp.0, subframes, kind, stated_size));
        fill(&mut body[..size]);
        body[size..].fill(0);
        if stamp >= self.link.latest.get() {
            self.link.latest.set(stamp);
        } else {
            sort_last(events, length, stamp);
        }
        (port.size, port.event_count) = ((start + length) as u32, port.event_count + 1);
        Ok(())
    }
}

/// Restores time order after an event was appended too late. The last event, which has `length`
/// bytes and the time `stamp`, is moved in front of the first event with a later time.
#[cold]
fn sort_last(events: &mut [u8], length: usize, stamp: (u32, u32)) {
    let earlier = Reader(events).take_while(|(frame, event)| (*frame, event.subframes) <= stamp);
    let place = earlier.map(|(_, it)| buffer::padded(it.data.len())).sum();
    events[place..].rotate_right(length);
}
