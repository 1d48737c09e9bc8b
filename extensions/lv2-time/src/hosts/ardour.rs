//! Corrects the positions of Ardour 7.3, which follow the specification only if a beat is a quarter
//! note.
//!
//! See `write_position` in `lv2_plugin.cc`.
//!
//! - The tempo counts a note that the user chooses, usually a quarter. Ardour does not send which.
//! - Since Ardour 7, the fraction of `barBeat` is in quarter notes: in 6/8 it goes from 0.49 to 1.
//! - The whole part of `barBeat` is the number of whole quarter notes, rounded to beats. In 2/2,
//!   the four quarters of a bar begin at 0, 1, 1 and the next bar's 0.

use super::{Reading, beats_per_quarter};
use crate::merge::DRIFT;
use crate::timeline::Point;
use crate::{Position, Timeline};

/// The notes that Ardour's tempo may count, with the usual one first. 4 is a quarter note.
const TEMPO_NOTES: [u32; 5] = [4, 8, 2, 16, 1];

impl Timeline {
    /// Corrects `position` if it comes from Ardour, and otherwise returns it unchanged.
    ///
    /// `self` must already have the position's tempo and meter, and `before` is the timeline
    /// without them. `counted` is the place that the timeline's own count expects.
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
        let tempo_and_meter = |it: &Self| (it.tempo, it.beats_per_bar, it.beat_unit);
        let is_same_tempo_and_meter = tempo_and_meter(self) == tempo_and_meter(before);
        let is_steady = is_same_tempo_and_meter && !frame_jumped;
        if is_steady && let Some((note, point)) = self.infer_tempo_note(stated, before, counted) {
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
        let estimates = match is_same_tempo_and_meter || !frame_jumped {
            true => &[by_count, by_late_change, by_frame][..],
            false => &[by_frame],
        };
        let fits = |point: Point, &(estimate, meter): &(Point, f64)| {
            point.beats_after(estimate, meter).abs() < self.rounding()
        };
        let off = |point: Point| point.beats_after(counted, before.beats_per_bar);
        let meant = estimates
            .iter()
            .find_map(|estimate| self.meanings(stated).find(|&it| fits(it, estimate)))
            // Ardour 6 sends the true beat, so try the number as it stands.
            .or_else(|| {
                Some(stated).filter(|&it| estimates.iter().any(|estimate| fits(it, estimate)))
            })
            .or_else(|| match frame_jumped {
                true => self.meanings(stated).next(),
                false => self
                    .meanings(stated)
                    .min_by(|&a, &b| off(a).abs().total_cmp(&off(b).abs())),
            })
            .unwrap_or(stated);
        // Being exactly a quarter note off means that the guess after a locate was wrong. It is not
        // a jump.
        reading.is_correction |=
            is_steady && (off(meant).abs() - self.beats_per_quarter()).abs() < self.rounding();
        reading.position.bar_beat = Some(meant.bar_beat);
        reading
    }

    /// Returns the places at which Ardour 7 or later would report `stated`, the likeliest first.
    fn meanings(&self, stated: Point) -> impl Iterator<Item = Point> + use<> {
        let (whole, quarter) = (stated.bar_beat.floor(), self.beats_per_quarter());
        let fraction = stated.bar_beat - whole;
        let quarters: &[f64] = match self.beat_unit {
            1 => &[0.0, -1.0, -2.0, 1.0],
            // The third case, two quarters earlier, occurs after a change of tempo between beats.
            2 => &[0.0, -1.0, -2.0],
            _ if fraction * quarter < 1.0 => &[0.0],
            _ => &[],
        };
        quarters.iter().map(move |quarters| Point {
            bar_beat: whole + (quarters + fraction) * quarter,
            ..stated
        })
    }

    /// Infers which note Ardour's tempo counts, when steady playback has reached a place other than
    /// `counted`. Returns that note and the corrected place, or `None` if no correction is needed
    /// or none fits.
    fn infer_tempo_note(
        &self,
        stated: Point,
        before: &Self,
        counted: Point,
    ) -> Option<(u32, Point)> {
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
            // Through JACK, Ardour's numbers arrive without the `scale` property that identifies
            // it.
            let is_suspect = self.beat_unit != 4 && off(stated, counted) > DRIFT;
            return is_suspect
                .then(|| by_frame(TEMPO_NOTES[0]))
                .filter(|it| fits(it.1));
        }
        // Ardour's beat does not advance before frame 0, and over a short distance the difference
        // is lost in rounding.
        let can_tell =
            before.anchor.frame >= 0.0 && before.motion().travelled() > 4.0 * self.rounding();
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
