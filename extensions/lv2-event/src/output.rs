use std::cell::Cell;

use lv2_atom::WriteError;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_core::sys::{self, LV2_Event_Buffer};
use lv2_core::{Error, Logger};
use lv2_midi::MidiMessage;

use crate::buffer::{self, HEADER, Reader};
use crate::references::References;
use crate::{Event, EventKeys, EventType, description};

/// An `ev:EventPort` output. In `io` it is an [`EventSink`].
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

/// The port's header, unless it is unconnected or could not be one.
#[inline]
fn port(cycle: Cycle) -> Option<*mut LV2_Event_Buffer> {
    let port = cycle.pointer(0).cast::<LV2_Event_Buffer>();
    (!port.is_null() && port.is_aligned()).then_some(port)
}

// SAFETY: it writes to its one output, which holds whole events between any two calls.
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
            // SAFETY: it stays in a link, which ends with its instance.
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
        // SAFETY: it is this field's output, and nothing is lent.
        if let Some(port) = port(cycle).and_then(|port| unsafe { port.as_mut() }) {
            (port.event_count, port.size) = (0, 0);
            port.stamp_type = sys::LV2_EVENT_AUDIO_STAMP as u16;
        }
    }
}

/// Takes the events of one `run`, in any order, and sends them in time order.
///
/// Frames count from the start of this `run`, and one beyond the host's block becomes its last.
/// Events with one stamp keep their order. An event is sent whole or not at all.
pub struct EventSink<'a> {
    link: &'a Link,
    cycle: Cycle<'a>,
}

lv2_core::__opaque_debug!(EventSink<'_>);

impl EventSink<'_> {
    /// Sends a message. Those that had to be left out are counted, and the count is logged when the
    /// host restarts or removes the plugin.
    #[inline]
    pub fn push(&self, frame: usize, message: MidiMessage) {
        self.count(self.try_push(frame, message));
    }

    /// Sends a message, or says why it was left out.
    #[inline]
    pub fn try_push(&self, frame: usize, message: MidiMessage) -> Result<(), WriteError> {
        let (midi, bytes) = (self.link.midi.ok_or(WriteError::Invalid)?, message.bytes());
        self.write(frame, 0, Some(midi), bytes.size(), |data| {
            bytes.copy_to(data)
        })
    }

    /// As [`push`](Self::push), for an event of any type.
    pub fn push_event(&self, frame: usize, event: Event) {
        self.count(self.try_push_event(frame, event));
    }

    /// As [`try_push`](Self::try_push), for an event of any type. Data of over 65,535 bytes is invalid.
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
        // SAFETY: it is this field's output, and no code of the author's runs during this borrow.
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

/// Moves the last event, of so many bytes, in front of the first that is later.
#[cold]
fn sort_last(events: &mut [u8], length: usize, stamp: (u32, u32)) {
    let earlier = Reader(events).take_while(|(frame, event)| (*frame, event.subframes) <= stamp);
    let place = earlier.map(|(_, it)| buffer::padded(it.data.len())).sum();
    events[place..].rotate_right(length);
}
