//! Merges a host's position, which may be incomplete and rounded, into the timeline.

use crate::timeline::Point;
use crate::{Position, Timeline};

/// The largest error, in beats, that is put down to the host's rounding. A reported beat that is
/// this close to the timeline's own count does not replace that count.
///
/// Hosts round to their own ticks, of which Ardour has 1920 in a beat and others 960.
pub(crate) const ROUNDING: f64 = 1.0 / 900.0;

/// The precision, in beats, of a position that is sent as an `f32`.
const EXACT: f64 = 1e-6;

/// The largest difference from the timeline's own count, in beats, that is treated as drift, such
/// as a tempo ramp causes. A larger difference is a jump.
pub(crate) const DRIFT: f64 = 0.125;

/// Beat values of this size or more are ignored, so that their sums and products stay finite.
const LIMIT: f64 = 1e15;

impl Timeline {
    /// Updates the timeline from a position that the host reports for the current frame. A
    /// [`Transport`](crate::Transport) field does this itself.
    ///
    /// A property that the position lacks keeps its value, or is derived from the others. For
    /// example, a position with only a frame also moves the beat, at the current tempo. A tempo or
    /// meter that is not positive is ignored.
    pub fn apply(&mut self, position: &Position) {
        let before = *self;
        let expected = before.now();
        let translated = self.quirks.translate(*position, &before);
        let position = &match translated {
            Some(reading) => reading.position,
            None => self.quirks.without_false_keys(*position, &before),
        };

        self.speed = position
            .speed
            .filter(|speed| speed.abs() < 1e6)
            .unwrap_or(self.speed);
        self.tempo = positive(position.beats_per_minute).or(self.tempo);
        self.beats_per_bar = positive(position.beats_per_bar).unwrap_or(self.beats_per_bar);
        self.beat_unit = position
            .beat_unit
            .filter(|&unit| unit > 0)
            .unwrap_or(self.beat_unit);

        let frame = position.frame.map_or(expected.frame, |frame| frame as f64);
        let frame_jumped = before.is_far_from(frame);
        let counted = match frame_jumped {
            true => before.moved(expected, frame - expected.frame),
            false => Point { frame, ..expected },
        };
        let reading = translated
            .unwrap_or_else(|| self.read_ardour(position, &before, counted, frame_jumped));
        let (point, drift, is_late_change) = self.reconcile(&reading.position, counted, &before);
        let has_moved = frame_jumped || (drift.abs() > DRIFT && !is_late_change);
        let jumped = has_moved && !reading.is_correction;

        self.anchor = Point {
            beat: self.running_beat(position, point, counted, drift, jumped),
            ..point
        };
        self.elapsed = 0;
        self.jumped |= jumped;
        self.is_at_jump_target =
            jumped || (before.is_at_jump_target && before.motion().travelled() == 0.0);
        let drift = drift + (counted.beat - expected.beat);
        self.continue_grids(&before, (!jumped).then_some(drift));
    }

    /// Returns whether `frame` is so far from the expected frame that the host must have located.
    pub(crate) fn is_far_from(&self, frame: f64) -> bool {
        (frame - self.now().frame).abs() > 1.0 + self.speed.abs()
    }

    /// Continues the grids of steps and ticks from those of `before`, the timeline before this
    /// position. `drift` is how many beats the position is ahead of `before`, or `None` after a
    /// jump.
    fn continue_grids(&mut self, before: &Self, drift: Option<f64>) {
        let (steps, (old_anchor, ticks)) = (before.motion(), before.in_whole_notes());
        // The length of a bar is a simple fraction, so rounding to one removes accumulated error.
        let round = |beats: f64| (beats * 65_536.0).round() / 65_536.0;
        self.bar_line = match drift {
            Some(drift) => {
                let reached = before.anchor.bar_beat + steps.travelled() + drift;
                before.bar_line
                    + round(reached - self.anchor.bar_beat) / f64::from(before.beat_unit)
            }
            None => round(self.anchor.beat - self.anchor.bar_beat) / f64::from(self.beat_unit),
        };
        let (anchor, new_ticks) = self.in_whole_notes();
        (self.steps_pending_from, self.ticks_pending_from) = match drift {
            // Resume where the last frame ended, so that no line is repeated or skipped.
            Some(drift) if before.speed > 0.0 && self.speed > 0.0 => (
                steps.unreported() - steps.travelled() - drift,
                ticks.unreported() + (old_anchor - anchor),
            ),
            _ if self.is_at_jump_target => (
                self.motion().start_after_locate(),
                new_ticks.start_after_locate(),
            ),
            _ => (self.motion().edge(0), new_ticks.edge(0)),
        };
    }

    /// Returns [`ROUNDING`] adjusted for this host. Ardour's ticks divide a quarter note in every
    /// meter, so its error in beats is larger when beats are short.
    pub(crate) fn rounding(&self) -> f64 {
        match self.tempo_note {
            Some(_) => ROUNDING * (self.beats_per_quarter() / 2.0).max(1.0),
            None => ROUNDING,
        }
    }

    /// Decides between the place that the host reports and `counted`, the timeline's own count.
    ///
    /// Returns the place to use, how many beats it is ahead of `counted`, and whether that
    /// difference comes from a change of tempo or meter that the host reported late.
    fn reconcile(&self, position: &Position, counted: Point, before: &Self) -> (Point, f64, bool) {
        let (meter, rounding) = (self.beats_per_bar, self.rounding());
        let Some(reported) = self.reported(position, counted) else {
            return (counted.carried(meter), 0.0, false);
        };
        // At most one bar line lies between the two places, and the bar before it had the old
        // meter.
        let drift = reported.beats_after(counted, before.beats_per_bar);
        let refined = |bar_beat: f64, is_late_change: bool| {
            let point = Point {
                bar_beat,
                ..reported
            };
            (point, drift + bar_beat - reported.bar_beat, is_late_change)
        };
        let ours = reported.bar_beat - drift;

        // Tempo and meter change on a beat, but Ardour reports the change only when the next block
        // starts.
        let last_beat = reported.bar_beat.floor();
        let since = ours - last_beat;
        let motion = before.motion();
        let changed = last_beat + since * self.beats_per_minute() / before.beats_per_minute();
        if (-motion.per_frame..motion.travelled()).contains(&since)
            && drift.abs() > EXACT
            && (changed - reported.bar_beat).abs() < rounding
        {
            return refined(changed, true);
        }
        if drift.abs() < rounding {
            return refined(ours, false);
        }
        // Most songs have a single tempo. The frame then gives the beat more exactly than the
        // host's rounded number does.
        let steady = reported.beats_after(self.at_one_tempo(counted.frame), meter);
        if position.frame.is_some() && steady.abs() < rounding {
            return refined(reported.bar_beat - steady, false);
        }
        (reported, drift, false)
    }

    /// Returns the bar and beat that `position` reports, taking missing parts from `counted`.
    /// Returns `None` if it has no `bar`, `barBeat` or `beat`.
    fn reported(&self, position: &Position, counted: Point) -> Option<Point> {
        let meter = self.beats_per_bar;
        let nearest_bar = |bars: f64| counted.bar.saturating_add(bars.round() as i64);
        let (bar, bar_beat) = match (
            position.bar,
            bounded(position.bar_beat),
            bounded(position.beat),
        ) {
            (Some(bar), Some(bar_beat), _) => (bar, bar_beat),
            (None, Some(bar_beat), beat) => {
                let moved = beat.map_or(0.0, |beat| beat - counted.beat);
                (
                    nearest_bar((counted.bar_beat + moved - bar_beat) / meter),
                    bar_beat,
                )
            }
            (bar, None, Some(beat)) => {
                // The host may have rounded the beat down to a whole number. Our own count still
                // has the fraction.
                let floored =
                    beat.fract() == 0.0 && (0.0..1.0 - ROUNDING).contains(&(counted.beat - beat));
                let moved = if floored && position.frame.is_some() {
                    0.0
                } else {
                    beat - counted.beat
                };
                let point = Point {
                    bar_beat: counted.bar_beat + moved,
                    ..counted
                }
                .carried(meter);
                (bar.unwrap_or(point.bar), point.bar_beat)
            }
            (Some(bar), None, None) => (bar, counted.bar_beat),
            (None, None, None) => return None,
        };
        Some(
            Point {
                bar,
                bar_beat,
                ..counted
            }
            .carried(meter),
        )
    }

    /// Returns the number of beats since the start of the song, once `position` has been merged.
    fn running_beat(
        &self,
        position: &Position,
        point: Point,
        counted: Point,
        drift: f64,
        jumped: bool,
    ) -> f64 {
        let ours = match jumped {
            true => point.bar as f64 * self.beats_per_bar + point.bar_beat,
            false => counted.beat + drift,
        };
        match bounded(position.beat) {
            None => ours,
            Some(beat) if (beat - ours).abs() < ROUNDING => ours,
            // If `beat` was sent as an integer, take its fraction from the beat within the bar.
            Some(beat) if beat.fract() == 0.0 => beat + point.bar_beat.fract(),
            Some(beat) => beat,
        }
    }
}

pub(crate) fn positive(value: Option<f64>) -> Option<f64> {
    value.filter(|value| (1e-3..1e6).contains(value))
}

pub(crate) fn bounded(beats: Option<f64>) -> Option<f64> {
    beats.filter(|beats| beats.abs() < LIMIT)
}
