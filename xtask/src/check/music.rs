//! The input that each case plays to a plugin. A frame's input is the same however the blocks fall.

use std::ops::Range;

use lv2_atom::AtomBuf;

use crate::host::atoms::{self, Position, midi};
use crate::turtle::{Port, PortKind};

/// The length of the music: about half a second, which at [`TEMPO`] is a bar.
pub const FRAMES: usize = 24_576;
/// How many times that length a case waits for a plugin: about 8 seconds, which outlasts most delay
/// lines and impulse responses.
pub const MAX_REPEATS: usize = 16;
pub const TEMPO: f32 = 470.0;

const NOTE_GAP: usize = 1_500;

/// A tone in noise for audio, and a slow sweep of its range for CV. No two ports get the same.
pub fn samples(port: &Port, frames: Range<usize>) -> Vec<f32> {
    let index = port.index;
    let (lowest, highest) = (port.minimum.unwrap_or(0.0), port.maximum.unwrap_or(1.0));
    let sample = |frame: usize| {
        if port.kind != PortKind::Audio {
            let share = 0.5 + 0.5 * (frame as f32 / 1_000.0 + index as f32).sin();
            return lowest * (1.0 - share) + highest * share;
        }
        let noise = fastrand::Rng::with_seed((frame * 251 + index) as u64).f32() - 0.5;
        0.6 * (frame as f32 * (0.05 + 0.01 * index as f32)).sin() + 0.6 * noise
    };
    frames.map(sample).collect()
}

/// Overlapping notes with some expression, of which the last are left held.
pub fn notes(frames: Range<usize>) -> Vec<(usize, AtomBuf)> {
    let key = |step: usize| 48 + (step * 7 % 31) as u8;
    let steps = frames.start / NOTE_GAP..=frames.end / NOTE_GAP;
    let events = steps.flat_map(|step| {
        let start = step * NOTE_GAP;
        [
            (start + 17, [0x90, key(step + 2), 100]),
            (start + 400, [0xB0, 1, (step * 9 % 128) as u8]),
            (start + 700, [0xE0, 0, 60 + (step % 9) as u8]),
            (start + 900, [0x80, key(step), 64]),
        ]
    });
    let due = events.filter(|(frame, _)| frames.contains(frame));
    due.map(|(frame, it)| (frame - frames.start, midi(&it)))
        .collect()
}

/// The position that starts the music, with `change` made to its properties.
pub fn position(change: impl FnOnce(&mut Vec<(&str, AtomBuf)>)) -> AtomBuf {
    let mut properties = Position::start(TEMPO).properties();
    change(&mut properties);
    atoms::object("time:Position", &properties)
}
