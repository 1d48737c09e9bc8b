use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_midi::MidiMessage;

use crate::buffer::Reader;
use crate::references::References;
use crate::{Event, EventKeys, EventType, description};

/// A `#[port]` field for an input of the deprecated `ev:EventPort` kind. New plugins should use
/// `MidiIn`.
///
/// In `run`, on the audio thread, the field of the same name in `io` is an [`Events`]. The [crate's
/// example](crate) shows it in use.
///
/// If the plugin is `sample_accurate`, the host's block is split so that each event starts a new
/// call of `run`.
#[derive(Debug)]
#[non_exhaustive]
pub struct EventIn;

pub struct Link {
    midi: Option<EventType>,
    references: References,
    /// How many bytes of this cycle's events were delivered to earlier calls of `run`.
    passed: usize,
    /// Whether `end` has already released the events' references since the last `begin`.
    has_released: bool,
}

impl Link {
    /// Returns the events of this cycle that no earlier call of `run` has received.
    #[inline]
    fn rest<'a>(&self, cycle: Cycle<'a>) -> Events<'a> {
        // SAFETY: port 0 of `cycle` is this field's input, which does not change during a cycle.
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
        // SAFETY: port 0 of `cycle` is this field's input, and `run` is not called again in this
        // cycle, so the events are not used after their release.
        unsafe { Reader::of(cycle.pointer(0)).for_each(|(_, it)| self.references.release(it)) }
    }
}

// SAFETY: the field only reads its own input, and `io` borrows that for one call of `run`.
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
        // The plugin may have panicked after `end` had released this cycle's events. Skip the
        // release then, because a leak is better than a double free.
        if !std::mem::take(&mut link.has_released) {
            link.release(cycle);
        }
    }
}

/// The events that an [`EventIn`] port has received for one `run`, on the audio thread.
///
/// Iterating over it gives `(frame, MidiMessage)` pairs in time order, and skips events that are
/// not valid MIDI, as the [crate's example](crate) shows. [`all`](Self::all) gives events of every
/// type.
///
/// Frames count from the start of this `run`, and are less than `io.frames()`, or are 0 if the
/// `run` has no frames. If the host stamps an event out of order or beyond the block, it gets the
/// nearest frame that is in order and inside the block.
#[derive(Clone, Copy, Debug)]
pub struct Events<'a> {
    reader: Reader<'a>,
    midi: Option<EventType>,
    /// The first frame of this `run`. This and the frames below count from the start of the cycle.
    start: usize,
    /// The frame of the previous event, which is the earliest that the next one may have.
    earliest: usize,
    /// The last frame of this `run`.
    until: usize,
    /// The last frame of the cycle.
    latest: usize,
}

impl<'a> Events<'a> {
    /// Iterates over the valid MIDI messages in time order, each with its frame in this `run`.
    #[inline]
    pub fn iter(&self) -> EventIter<'a> {
        EventIter(*self)
    }

    /// Iterates over the events of every type in time order, each with its frame in this `run`.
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

/// An iterator over the MIDI messages in [`Events`], which yields `(frame, MidiMessage)` pairs. The
/// [crate's example](crate) loops over one.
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
