//! How hosts depart from the specification: one module for each, with the source that does it.
//!
//! No host names itself to a plugin, so each is known by what it sends. The tests replay every
//! recording in `tests/fixtures/transport`, which shows that one host is not taken for another.

mod ardour;
mod audacity;
mod carla;
mod juce;
mod qtractor;

use crate::{Position, Timeline};

/// A position in the specification's terms.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    pub(crate) position: Position,
    /// Whether it differs from our count because an earlier one was misread.
    pub(crate) is_correction: bool,
}

/// What earlier positions have shown about the host.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Habits {
    /// The most frames that have passed at once.
    pub(crate) longest_block: usize,
    audacity: audacity::Audacity,
    juce: juce::Juce,
    qtractor: qtractor::Qtractor,
}

/// Timelines at the same place are equal, however they got there.
impl PartialEq for Habits {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Habits {
    /// Translates a position, if its host counts beats in a way of its own.
    pub(crate) fn translate(&mut self, position: Position, now: &Timeline) -> Option<Reading> {
        let from_juce = self.juce.read(position, now);
        from_juce.or_else(|| self.qtractor.read(position, now))
    }

    /// Takes out what any other position states falsely. The rest may be Ardour's, even through JACK.
    pub(crate) fn without_false_keys(&mut self, position: Position, now: &Timeline) -> Position {
        carla::without_beat_in_bar(self.audacity.without_stale_frame(position, now))
    }
}

/// How many beats of a meter with this lower number make a quarter note.
fn beats_per_quarter(beat_unit: u32) -> f64 {
    f64::from(beat_unit) / 4.0
}
