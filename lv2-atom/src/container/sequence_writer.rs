use crate::layout::{self, Word};
use crate::writer::Children;
use crate::{Stamp, TimeUnit, ToAtom, WriteError, Writer, Written};

/// Adds events to the `atom:Sequence` that [`Writer::sequence`] is writing, and keeps them sorted
/// by time. If adding an event fails, no part of it is left in the sequence.
///
/// Events with the same time stamp stay in the order in which they were added. The writer never
/// allocates, so the audio thread may use it. See [`Sequence`](crate::Sequence) for an example.
#[derive(Debug)]
pub struct SequenceWriter<'a> {
    events: Children<'a>,
    unit: TimeUnit,
    latest: Option<Stamp>,
}

impl Writer<'_> {
    /// Writes an `atom:Sequence` with the events that `fill` adds. Their time stamps must be in
    /// `unit`.
    pub fn sequence(
        self,
        unit: TimeUnit,
        fill: impl FnOnce(&mut SequenceWriter<'_>) -> Result<(), WriteError>,
    ) -> Result<Written, WriteError> {
        let types = self.types();
        let unit_urid = match unit {
            TimeUnit::Frames => 0,
            // The spec says `units:beat`, but sratom, with which hosts save atoms, knows only
            // `atom:beatTime`.
            TimeUnit::Beats => types.beat_time.get(),
        };
        self.container(
            types.sequence,
            [layout::join(unit_urid, 0)],
            |space, scope| {
                let events = Children::new(space, scope);
                let mut sequence = SequenceWriter {
                    events,
                    unit,
                    latest: None,
                };
                fill(&mut sequence).map(|()| sequence.events.used)
            },
        )
    }
}

impl SequenceWriter<'_> {
    /// Adds an event at the time `stamp`, whose value is of a standard type such as `f32` or
    /// `&str`.
    pub fn push<T: ToAtom<Urids: Default>>(
        &mut self,
        stamp: Stamp,
        value: T,
    ) -> Result<(), WriteError> {
        self.push_with(stamp, |writer| writer.write(value))
    }

    /// Adds an event at the time `stamp`, whose value is the atom that the closure `write` writes.
    /// Fails with [`WriteError::Invalid`] if the stamp is NaN or is not in the sequence's unit.
    pub fn push_with(
        &mut self,
        stamp: Stamp,
        write: impl FnOnce(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), WriteError> {
        let word = match (stamp, self.unit) {
            (Stamp::Frames(frames), TimeUnit::Frames) => frames.to_ne_bytes(),
            (Stamp::Beats(beats), TimeUnit::Beats) if !beats.is_nan() => beats.to_ne_bytes(),
            _ => return Err(WriteError::Invalid),
        };
        let start = self.events.used;
        self.events.push([word], write)?;
        if self.latest.is_some_and(|latest| is_later(latest, stamp)) {
            let events = &mut self.events.space[..self.events.used];
            sort_last(events, start, |other| {
                is_later(self.unit.stamp(other), stamp)
            });
        } else {
            self.latest = Some(stamp);
        }
        Ok(())
    }
}

fn is_later(this: Stamp, that: Stamp) -> bool {
    match (this, that) {
        (Stamp::Frames(this), Stamp::Frames(that)) => this > that,
        (Stamp::Beats(this), Stamp::Beats(that)) => this > that,
        _ => false,
    }
}

/// Restores time order after an event was appended at the word `start`. It moves that event in
/// front of the first one for whose time stamp `is_later` returns `true`.
#[cold]
pub(crate) fn sort_last(events: &mut [Word], start: usize, is_later: impl Fn(Word) -> bool) {
    let mut place = 0;
    while let Some(&[stamp, header, ..]) = events.get(place..start) {
        if is_later(stamp) {
            let length = events.len() - start;
            return events[place..].rotate_right(length);
        }
        place += 2 + layout::words(layout::split(header)[0] as usize);
    }
}
