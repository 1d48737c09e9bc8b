//! Corrects the positions of hosts that depart from the time specification. Each host has a module,
//! which cites the host's source code.
//!
//! A host does not tell a plugin its name, so each is recognised by what it sends. The tests replay
//! every recording in `tests/fixtures/transport` to show that no host is mistaken for another.

mod ardour;
mod audacity;
mod carla;
mod juce;
mod qtractor;

use crate::{Position, Timeline};

/// A host's position, translated to mean what the specification says.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    pub(crate) position: Position,
    /// Whether any difference from the timeline's own count comes from an earlier position that was
    /// misread. If so, the difference is not reported as a jump.
    pub(crate) is_correction: bool,
}

/// What earlier positions have revealed about which host this is and how it behaves.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Quirks {
    /// The largest number of frames by which the timeline has advanced in one call.
    pub(crate) longest_block: usize,
    audacity: audacity::Audacity,
    juce: juce::Juce,
    qtractor: qtractor::Qtractor,
}

/// Always equal, so that two timelines at the same place are equal however they got there.
impl PartialEq for Quirks {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Quirks {
    /// Translates a position from JUCE or Qtractor, which count beats in their own ways. Returns
    /// `None` if it comes from neither.
    pub(crate) fn translate(&mut self, position: Position, now: &Timeline) -> Option<Reading> {
        let from_juce = self.juce.read(position, now);
        from_juce.or_else(|| self.qtractor.read(position, now))
    }

    /// Removes the properties that Audacity and Carla get wrong, from a position that `translate`
    /// did not recognise. What remains may still be Ardour's, sent directly or through JACK.
    pub(crate) fn without_false_keys(&mut self, position: Position, now: &Timeline) -> Position {
        carla::without_beat_in_bar(self.audacity.without_stale_frame(position, now))
    }
}

/// Returns how many beats make a quarter note, given the lower number of the time signature.
fn beats_per_quarter(beat_unit: u32) -> f64 {
    f64::from(beat_unit) / 4.0
}
