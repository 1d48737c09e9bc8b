//! Corrects the positions of Carla 2.6 and of mod-host as of April 2026. Their `beat` is the whole
//! number of the beat within the bar, when it should count from the start of the song.
//!
//! See `CarlaPluginLV2::process` in `CarlaPluginLV2.cpp`, and `ProcessPlugin` in mod-host's
//! `effects.c`. Their `bar` and `barBeat` are right, so `beat` is not needed.

use crate::Position;

/// Removes `beat` if it is just `barBeat` rounded down. A correct host sends such a value only in
/// bar 0, where removing it loses nothing.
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
