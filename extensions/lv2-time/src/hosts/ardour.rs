//! Ardour 7.3, whose positions depart from the specification unless a beat is a quarter note.
//!
//! See `write_position` in `lv2_plugin.cc`.
//!
//! - The tempo counts a note of the user's choice, which is not sent and is usually a quarter.
//! - Since Ardour 7, the fraction of `barBeat` is in quarter notes: in 6/8 it goes from 0.49 to 1.
//! - Its whole part is the whole quarter notes, rounded to beats: in 2/2 a bar's four quarters
//!   begin at 0, 1, 1 and the next bar's 0.

use super::{Reading, beats_per_quarter};
use crate::merge::DRIFT;
use crate::timeline::Point;
use crate::{Position, Timeline};

/// The notes that a tempo may count, the usual one first.
const TEMPO_NOTES: [u32; 5] = [4, 8, 2, 16, 1];

impl Timeline {
    /// Reads a position whose tempo and meter have been taken in. `counted` is where it was expected.
    pub(crate) fn read_ardour(
        &mut self,
        position: &Position,
        before: &Self,
        mut counted: Point,
        frame_jumped: bool,
    ) -> Reading {
        let mut reading = Reading {
            position: *position,
            is_correction: false,
        };
        if position.ardour_scale.is_some() && self.tempo_note.is_none() {
            self.tempo_note = Some(TEMPO_NOTES[0]);
        }
        let (Some(_), Some(bar), Some(bar_beat)) =
            (position.frame, position.bar, position.bar_beat)
        else {
            return reading;
        };
        let stated = Point {
            bar,
            bar_beat,
            ..counted
        };
        let music = |it: &Self| (it.tempo, it.beats_per_bar, it.beat_unit);
        let is_same_music = music(self) == music(before);
        let is_steady = is_same_music && !frame_jumped;
        if is_steady && let Some((note, point)) = self.learn(stated, before, counted) {
            (self.tempo_note, counted, reading.is_correction) = (Some(note), point, true);
        }
        if self.tempo_note.is_none() || self.beat_unit == 4 {
            return reading;
        }

        let by_count = (counted, before.beats_per_bar);
        let by_frame = (self.at_one_tempo(counted.frame), self.beats_per_bar);
        let ratio = self.beats_per_minute() / before.beats_per_minute();
        let changed_on_the_beat = Point {
            bar_beat: counted.bar_beat.floor() + counted.bar_beat.fract() * ratio,
            ..counted
        };
        let by_late_change = (changed_on_the_beat, before.beats_per_bar);
        let clues = match is_same_music || !frame_jumped {
            true => &[by_count, by_late_change, by_frame][..],
            false => &[by_frame],
        };
        let fits = |point: Point, &(clue, meter): &(Point, f64)| {
            point.beats_after(clue, meter).abs() < self.rounding()
        };
        let off = |point: Point| point.beats_after(counted, before.beats_per_bar);
        let meant = clues
            .iter()
            .find_map(|clue| self.meanings(stated).find(|&it| fits(it, clue)))
            // Ardour 6 means what it says.
            .or_else(|| Some(stated).filter(|&it| clues.iter().any(|clue| fits(it, clue))))
            .or_else(|| match frame_jumped {
                true => self.meanings(stated).next(),
                false => self
                    .meanings(stated)
                    .min_by(|&a, &b| off(a).abs().total_cmp(&off(b).abs())),
            })
            .unwrap_or(stated);
        // The guess after a locate was a quarter note out.
        reading.is_correction |=
            is_steady && (off(meant).abs() - self.beats_per_quarter()).abs() < self.rounding();
        reading.position.bar_beat = Some(meant.bar_beat);
        reading
    }

    /// Where Ardour 7 and later may be when they state this, the likeliest first.
    fn meanings(&self, stated: Point) -> impl Iterator<Item = Point> + use<> {
        let (whole, quarter) = (stated.bar_beat.floor(), self.beats_per_quarter());
        let fraction = stated.bar_beat - whole;
        let quarters: &[f64] = match self.beat_unit {
            1 => &[0.0, -1.0, -2.0, 1.0],
            // Two quarters less follows a change of tempo between beats.
            2 => &[0.0, -1.0, -2.0],
            _ if fraction * quarter < 1.0 => &[0.0],
            _ => &[],
        };
        quarters.iter().map(move |quarters| Point {
            bar_beat: whole + (quarters + fraction) * quarter,
            ..stated
        })
    }

    /// The note that the tempo counts and the place that follows, if steady motion shows us wrong.
    fn learn(&self, stated: Point, before: &Self, counted: Point) -> Option<(u32, Point)> {
        let counting = |note| Self {
            tempo_note: Some(note),
            ..*before
        };
        let off = |point: Point, of: Point| point.beats_after(of, self.beats_per_bar).abs();
        let miss = |of: Point| {
            let misses = self.meanings(stated).map(|it| off(it, of));
            misses.fold(f64::INFINITY, f64::min)
        };
        let fits = |of: Point| miss(of).min(off(stated, of)) < self.rounding();
        let by_frame = |note| (note, counting(note).at_one_tempo(counted.frame));
        if before.tempo_note.is_none() {
            // Through JACK, Ardour's numbers come without its mark.
            let is_suspect = self.beat_unit != 4 && off(stated, counted) > DRIFT;
            return is_suspect
                .then(|| by_frame(TEMPO_NOTES[0]))
                .filter(|it| fits(it.1));
        }
        // The beat stands still before frame 0, and a short way tells nothing.
        let can_tell =
            before.anchor.frame >= 0.0 && before.sweep().travelled() > 4.0 * self.rounding();
        if !can_tell || fits(counted) {
            return None;
        }
        let guesses = TEMPO_NOTES.map(|note| (note, counting(note).now()));
        let best = guesses
            .into_iter()
            .min_by(|a, b| miss(a.1).total_cmp(&miss(b.1)));
        best.filter(|it| miss(it.1) < self.rounding())
            .or_else(|| TEMPO_NOTES.map(by_frame).into_iter().find(|it| fits(it.1)))
    }

    pub(crate) fn beats_per_quarter(&self) -> f64 {
        beats_per_quarter(self.beat_unit)
    }
}
