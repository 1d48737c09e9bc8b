//! Corrects the positions of Qtractor 0.9.31, which reports only whole beats, and swaps the
//! meanings of `beat` and `barBeat`.
//!
//! See `updateTimeInfo` in `qtractorAudioEngine.cpp`, and `updateTime` in `qtractorLv2Plugin.cpp`.
//!
//! - `barBeat` is the song's beat at the bar line, and `beat` counts from 1 within the bar.
//! - A position comes with the first block that starts in a new beat, and has no fraction.
//! - The tempo is in quarter notes in any meter, and the frame has passed through an `f32`.
//! - Once JACK has located Qtractor, some positions come from JACK's clock, which may be a block
//!   ahead of Qtractor's own (see `timebase`).
//! - After a change of meter, `beat` is off by a constant. If that makes it negative, it wraps
//!   around as a `u32`.

use super::{Reading, beats_per_quarter};
use crate::merge::{ROUNDING, positive};
use crate::timeline::Point;
use crate::{Position, Timeline};

/// A `beat` above this is a negative number that has wrapped around, and is ignored.
const WRAPPED: f64 = 1e9;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Qtractor {
    /// Whether the host has sent a fraction of a beat, which proves that it is not Qtractor.
    is_ruled_out: bool,
    /// The `bar` and `beat` of the previous position, or `None` until Qtractor has been recognised.
    last: Option<(i64, f64)>,
    /// How many beats too high Qtractor's `beat` is, because earlier bars had another meter.
    excess: f64,
}

/// The numbers of one position from Qtractor, with the tempo converted from quarter notes to beats.
#[derive(Clone, Copy)]
struct Stated {
    frame: f64,
    bar: i64,
    beat: f64,
    meter: f64,
    tempo: f64,
}

impl Stated {
    /// Returns the largest error, in frames, that Qtractor's `f32` arithmetic can cause at this
    /// frame.
    fn precision(self) -> f64 {
        2.0 * self.frame * f64::from(f32::EPSILON)
    }
}

impl Qtractor {
    fn is_known(&self) -> bool {
        self.last.is_some()
    }

    /// Translates a position to mean what the specification says. Returns `None` if it is not from
    /// Qtractor.
    pub(super) fn read(&mut self, mut position: Position, now: &Timeline) -> Option<Reading> {
        let stated = self.recognise(&position)?;
        let is_same_tempo_and_meter =
            (now.beats_per_minute(), now.beats_per_bar) == (stated.tempo, stated.meter);
        let lead = stated.frame - now.now().frame;
        let is_same_frame = lead.abs() <= 2.0 * stated.precision();
        let is_other_clock = !is_same_frame
            && lead.abs() <= now.quirks.longest_block as f64 + 2.0 * stated.precision()
            && now.speed == 1.0
            && position.speed == Some(1.0);
        // The tracks play by whichever clock is behind, Qtractor's or JACK's, so ignore a position
        // that is ahead.
        if is_other_clock && lead > 0.0 && is_same_tempo_and_meter {
            self.last = Some((stated.bar, stated.beat));
            return Some(Reading {
                position: Position::new(),
                is_correction: false,
            });
        }

        // Within a song, tempo and meter change on bar lines. A change anywhere else means that the
        // user has changed them for the whole song, which is handled like a locate.
        let is_steady = (is_same_frame || is_other_clock)
            && self.is_known()
            && (is_same_tempo_and_meter || self.is_next_bar(stated));
        let (frame, bar_beat, is_correction) = if is_steady {
            let counted = now.moved(now.now(), if is_same_frame { 0.0 } else { lead });
            let (bar_beat, error) = self.continue_playback(stated, counted, now);
            (counted.frame, bar_beat, error < 1.0)
        } else {
            let (frame, bar_beat) = self.locate(stated, now);
            (frame, bar_beat, false)
        };
        self.last = Some((stated.bar, stated.beat));
        position.frame = Some(frame as i64);
        position.bar_beat = Some(bar_beat);
        position.beat = None;
        position.beats_per_minute = Some(stated.tempo);
        Some(Reading {
            position,
            is_correction,
        })
    }

    fn recognise(&mut self, position: &Position) -> Option<Stated> {
        let unit = position.beat_unit.filter(|&unit| unit > 0)?;
        let stated @ Stated {
            bar, beat, meter, ..
        } = Stated {
            frame: position.frame? as f64,
            bar: position.bar?,
            beat: position.beat?,
            meter: positive(position.beats_per_bar)?,
            tempo: positive(Some(position.beats_per_minute? * beats_per_quarter(unit)))?,
        };
        let bar_line = position.bar_beat?;
        // A correct host cannot send these numbers: `barBeat` would lie outside its bar, or in bar
        // 0 would contradict `beat`.
        let is_qtractor = bar_line == bar as f64 * meter && (1.0..=meter).contains(&beat);
        self.is_ruled_out |= bar_line.fract() != 0.0 || beat.fract() != 0.0;
        (!self.is_ruled_out && (is_qtractor || self.is_known())).then_some(stated)
    }

    fn is_next_bar(&self, stated: Stated) -> bool {
        self.last.and_then(|last| last.0.checked_add(1)) == Some(stated.bar)
    }

    /// Handles a position during steady playback. Returns the beat within the bar, with the
    /// fraction taken from the timeline's own count, and how many beats that count was off.
    fn continue_playback(&mut self, stated: Stated, counted: Point, now: &Timeline) -> (f64, f64) {
        if self.is_next_bar(stated) {
            self.excess = stated.beat - 1.0;
        }
        let index = Some(stated.beat - 1.0 - self.excess)
            .filter(|index| (0.0..stated.meter).contains(index) && stated.beat < WRAPPED)
            .or(self.is_next_bar(stated).then_some(0.0));
        let line = Point {
            bar: stated.bar,
            bar_beat: index.unwrap_or(counted.bar_beat.floor()),
            ..counted
        };
        // If the beat is new, it began within the last block, which limits the fraction.
        let most = match self.last >= Some((stated.bar, stated.beat)) {
            true => 1.0,
            false => now.quirks.longest_block as f64 / now.frames_per_beat(),
        };
        let since = counted.beats_after(line, now.beats_per_bar);
        let fraction = match (-ROUNDING..most + ROUNDING).contains(&since) {
            true => since,
            false => since.clamp(0.0, most),
        };
        let stretch = stated.tempo / now.beats_per_minute();
        (line.bar_beat + fraction * stretch, (fraction - since).abs())
    }

    /// Handles a position after a locate, and returns the frame and the beat within the bar.
    ///
    /// In a song with one tempo, the frame gives the fraction of the beat. In other songs the
    /// fraction is assumed to be 0, because Qtractor's play head snaps to beats.
    fn locate(&mut self, stated: Stated, now: &Timeline) -> (f64, f64) {
        let index = stated.beat - 1.0;
        let frames_per_beat = now.sample_rate * 60.0 / stated.tempo;
        let line = (stated.bar as f64 * stated.meter + index) * frames_per_beat;
        let frame = match (stated.frame - line).abs() < stated.precision() {
            true => line.floor(),
            false => stated.frame,
        };
        let fraction = (frame - line) / frames_per_beat;
        let has_one_tempo = (-ROUNDING..1.0 + ROUNDING).contains(&fraction);
        if has_one_tempo || stated.meter != now.beats_per_bar {
            self.excess = 0.0;
        }
        match has_one_tempo {
            true => (frame, index + fraction),
            false => (stated.frame, (index - self.excess).rem_euclid(stated.meter)),
        }
    }
}
