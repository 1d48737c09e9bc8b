use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_midi::MidiMessage;

use crate::buffer::Reader;
use crate::references::References;
use crate::{Event, EventKeys, EventType, description};

/// An `ev:EventPort` input. In `io` it is [`Events`].
///
/// In a plugin that is `sample_accurate`, `run` is called anew at each event.
#[derive(Debug)]
#[non_exhaustive]
pub struct EventIn;

pub struct Link {
    midi: Option<EventType>,
    references: References,
    /// How many bytes of events earlier pieces have had.
    passed: usize,
    /// Whether `end` has given up the references of the last cycle that began.
    has_released: bool,
}

impl Link {
    /// The events from the start of the piece on.
    #[inline]
    fn rest<'a>(&self, cycle: Cycle<'a>) -> Events<'a> {
        // SAFETY: the cycle is this field's, and an input stays as it is throughout.
        let Reader(all) = unsafe { Reader::of(cycle.pointer(0)) };
        Events {
            reader: Reader(all.get(self.passed..).unwrap_or_default()),
            midi: self.midi,
            start: cycle.start(),
            earliest: cycle.start(),
            until: cycle.end().saturating_sub(1),
            latest: cycle.frames().saturating_sub(1),
        }
    }

    fn release(&self, cycle: Cycle) {
        // SAFETY: the cycle is this field's, and has no piece left in which to lend the events.
        unsafe { Reader::of(cycle.pointer(0)).for_each(|(_, it)| self.references.release(it)) }
    }
}

// SAFETY: it only reads its one input, and lends that for one piece.
unsafe impl Field for EventIn {
    type Keys = EventKeys;
    type Link = Link;
    type Io<'a> = Events<'a>;

    const KEYS: EventKeys = EventKeys::new(Direction::Input);
    const DESCRIPTION: &'static Description = &description::describe(Direction::Input);

    fn new(_: &'static EventKeys, setup: &mut Setup) -> Result<(Self, Link), Error> {
        let link = Link {
            midi: EventType::midi(setup.host()),
            references: References::of(setup.host()),
            passed: 0,
            has_released: false,
        };
        Ok((Self, link))
    }

    #[inline]
    fn begin(&mut self, link: &mut Link, _: Cycle) {
        (link.passed, link.has_released) = (0, false);
    }

    #[inline]
    fn enter(&mut self, link: &mut Link, cycle: Cycle) -> usize {
        if !cycle.is_sample_accurate() {
            return usize::MAX;
        }
        let later = link.rest(cycle).all().find(|&(frame, _)| frame > 0);
        later.map_or(usize::MAX, |(frame, _)| cycle.start() + frame)
    }

    #[inline]
    fn lend<'a>(link: &'a mut Link, cycle: Cycle<'a>) -> Events<'a> {
        link.rest(cycle)
    }

    #[inline]
    fn leave(&mut self, link: &mut Link, cycle: Cycle) {
        if !cycle.is_last() {
            let mut events = link.rest(cycle);
            let before = events.reader.0.len();
            while events.next_event().is_some() {}
            link.passed += before - events.reader.0.len();
        }
    }

    fn end(&mut self, link: &mut Link, cycle: Cycle) {
        link.has_released = true;
        link.release(cycle);
    }

    fn silence(link: &mut Link, cycle: Cycle) {
        // The panic may have come after `end` in this same cycle, and a leak beats a double free.
        if !std::mem::take(&mut link.has_released) {
            link.release(cycle);
        }
    }
}

/// The events of one `run`. Iterating gives `(frame, MidiMessage)` in time order, and skips what is
/// not valid MIDI.
///
/// The frame counts from the start of this `run`, and is below `io.frames()` unless that is 0. An
/// event that the host stamped too early or too late is moved to the nearest frame that keeps this so.
#[derive(Clone, Copy, Debug)]
pub struct Events<'a> {
    reader: Reader<'a>,
    midi: Option<EventType>,
    /// Frames of the cycle: the piece's first, the last event's, the piece's last, the cycle's last.
    start: usize,
    earliest: usize,
    until: usize,
    latest: usize,
}

impl<'a> Events<'a> {
    /// The MIDI messages.
    #[inline]
    pub fn iter(&self) -> EventIter<'a> {
        EventIter(*self)
    }

    /// Every event, whatever its type.
    #[inline]
    pub fn all(&self) -> impl Iterator<Item = (usize, Event<'a>)> + use<'a> {
        let mut events = *self;
        std::iter::from_fn(move || events.next_event())
    }

    #[inline]
    fn next_event(&mut self) -> Option<(usize, Event<'a>)> {
        let mut reader = self.reader;
        let (stated, event) = reader.next()?;
        let frame = (stated as usize).min(self.latest).max(self.earliest);
        (frame <= self.until).then(|| {
            (self.reader, self.earliest) = (reader, frame);
            (frame - self.start, event)
        })
    }
}

/// The iterator of [`Events`].
#[derive(Clone, Debug)]
pub struct EventIter<'a>(Events<'a>);

impl<'a> Iterator for EventIter<'a> {
    type Item = (usize, MidiMessage<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let midi = self.0.midi?;
        loop {
            let (frame, event) = self.0.next_event()?;
            if event.kind == Some(midi)
                && let Some(message) = MidiMessage::from_bytes(event.data)
            {
                return Some((frame, message));
            }
        }
    }
}

impl<'a> IntoIterator for Events<'a> {
    type Item = (usize, MidiMessage<'a>);
    type IntoIter = EventIter<'a>;

    #[inline]
    fn into_iter(self) -> EventIter<'a> {
        EventIter(self)
    }
}
