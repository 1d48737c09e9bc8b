//! Carla 2.6 and mod-host of April 2026, whose `beat` is the whole beat within the bar.
//!
//! See `CarlaPluginLV2::process` in `CarlaPluginLV2.cpp`, and `ProcessPlugin` in mod-host's
//! `effects.c`. Their `bar` and `barBeat` are right, and say all that `beat` should.

use crate::Position;

/// Drops such a beat. By the specification it can occur only in bar 0, where it adds nothing.
pub(super) fn without_beat_in_bar(position: Position) -> Position {
    let (Some(_), Some(bar_beat), Some(beat)) = (position.bar, position.bar_beat, position.beat)
    else {
        return position;
    };
    // `barBeat` is an `f32`, which may have been rounded up to the next beat.
    let is_in_bar = beat.fract() == 0.0 && (beat..=beat + 1.0).contains(&bar_beat);
    Position {
        beat: position.beat.filter(|_| !is_in_bar),
        ..position
    }
}
