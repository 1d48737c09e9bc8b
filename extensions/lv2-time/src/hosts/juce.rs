//! Corrects the positions of hosts made with JUCE 8.0.12, whose `beat`, `barBeat` and tempo count
//! quarter notes in every meter.
//!
//! See `writeTimeInfoToPort` in `juce_LV2PluginFormatImpl.h`. The application decides whether `bar`
//! and `barBeat` are sent. The numbers alone could come from a correct host, so JUCE is recognised
//! by the order of its keys.

use super::{Reading, beats_per_quarter};
use crate::merge::{DRIFT, bounded};
use crate::{Position, Timeline};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Juce {
    /// Whether the host has sent numbers that JUCE would not, although its keys are in JUCE's
    /// order.
    is_ruled_out: bool,
    /// The number of beats to add to the converted `beat`, because earlier bars had another beat
    /// unit.
    offset: f64,
}

impl Juce {
    /// Converts a position from quarter notes to beats. Returns `None` if it is not from JUCE.
    pub(super) fn read(&mut self, mut position: Position, now: &Timeline) -> Option<Reading> {
        let quarters = bounded(position.beat).filter(|_| position.is_speed_first)?;
        let unit = position.beat_unit.filter(|&unit| unit > 0)?;
        let (meter, scale) = (position.beats_per_bar?, beats_per_quarter(unit));
        position.bar_beat = position.bar_beat.map(|quarters| quarters * scale);
        let overruns_bar = position.bar_beat.is_some_and(|it| it > meter + DRIFT);
        self.is_ruled_out |= position.bar.is_some() && overruns_bar && scale > 1.0;
        if self.is_ruled_out {
            return None;
        }

        let counted = now.now();
        let is_located = now.is_far_from(position.frame? as f64);
        if is_located {
            self.offset = 0.0;
        } else if unit != now.beat_unit {
            // A meter changes on a bar line, whose beat number must be the same in both meters.
            let bars = (counted.bar_beat / now.beats_per_bar).round();
            let line = counted.beat - counted.bar_beat + bars * now.beats_per_bar;
            self.offset = line - (line - self.offset) / beats_per_quarter(now.beat_unit) * scale;
        }
        let beat = quarters * scale + self.offset;
        if is_located {
            // A missing `bar` or `barBeat` cannot be counted across a locate, so assume that the
            // whole song has this meter.
            let bar_beat = *position.bar_beat.get_or_insert(beat.rem_euclid(meter));
            position
                .bar
                .get_or_insert(((beat - bar_beat) / meter).round() as i64);
        }
        position.beat = Some(beat);
        position.beats_per_minute = position.beats_per_minute.map(|tempo| tempo * scale);
        Some(Reading {
            position,
            is_correction: false,
        })
    }
}
