//! Merging a partial, rounded position into what is already known.

use crate::timeline::Point;
use crate::{Position, Timeline};

/// Hosts round the beat to their own ticks, of which Ardour has 1920 to a beat and others 960. A
/// report that is this close to our count adds nothing to it.
pub(crate) const ROUNDING: f64 = 1.0 / 900.0;

/// The precision of a beat that is sent as an `f32`.
const EXACT: f64 = 1e-6;

/// A larger difference in beats is a jump. A smaller one is drift, as in a tempo ramp.
pub(crate) const DRIFT: f64 = 0.125;

/// Keeps sums and products of a host's numbers finite.
const LIMIT: f64 = 1e15;

impl Timeline {
    /// Takes in a position that holds from the present frame.
    ///
    /// What it leaves out is kept, or follows from the rest: a frame alone moves the beat at the
    /// present tempo. A tempo or meter that is not positive is ignored.
    pub fn apply(&mut self, position: &Position) {
        let before = *self;
        let expected = before.now();
        let translated = self.habits.translate(*position, &before);
        let position = &match translated {
            Some(reading) => reading.position,
            None => self.habits.without_false_keys(*position, &before),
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
        self.is_cued = jumped || (before.is_cued && before.sweep().travelled() == 0.0);
        let drift = drift + (counted.beat - expected.beat);
        self.carry_on(&before, (!jumped).then_some(drift));
    }

    /// Whether a host that states this frame has located.
    pub(crate) fn is_far_from(&self, frame: f64) -> bool {
        (frame - self.now().frame).abs() > 1.0 + self.speed.abs()
    }

    /// Joins the grids of steps and ticks to those of `before`. After a jump there is no `drift`.
    fn carry_on(&mut self, before: &Self, drift: Option<f64>) {
        let (steps, (old_anchor, ticks)) = (before.sweep(), before.in_whole_notes());
        // Bars have round lengths, so this keeps errors from piling up.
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
        (self.owed_steps, self.owed_ticks) = match drift {
            // Carrying on from where the last frame ended reports nothing twice and skips nothing.
            Some(drift) if before.speed > 0.0 && self.speed > 0.0 => (
                steps.unreported() - steps.travelled() - drift,
                ticks.unreported() + (old_anchor - anchor),
            ),
            _ if self.is_cued => (self.sweep().cue(), new_ticks.cue()),
            _ => (self.sweep().edge(0), new_ticks.edge(0)),
        };
    }

    /// [`ROUNDING`] in this host. Ardour's ticks are parts of a quarter note in any meter.
    pub(crate) fn rounding(&self) -> f64 {
        match self.tempo_note {
            Some(_) => ROUNDING * (self.beats_per_quarter() / 2.0).max(1.0),
            None => ROUNDING,
        }
    }

    /// The bar and beat to go by, how many beats they are ahead of `counted`, and whether that is
    /// because beats changed their length a little while ago.
    fn reconcile(&self, position: &Position, counted: Point, before: &Self) -> (Point, f64, bool) {
        let (meter, rounding) = (self.beats_per_bar, self.rounding());
        let Some(reported) = self.reported(position, counted) else {
            return (counted.carried(meter), 0.0, false);
        };
        // Between the two lies at most the end of one bar, which had the old meter.
        let drift = reported.beats_after(counted, before.beats_per_bar);
        let refined = |bar_beat: f64, is_late_change: bool| {
            let point = Point {
                bar_beat,
                ..reported
            };
            (point, drift + bar_beat - reported.bar_beat, is_late_change)
        };
        let ours = reported.bar_beat - drift;

        // Tempos and meters change on beats, but Ardour says so only when the next block starts.
        let last_beat = reported.bar_beat.floor();
        let since = ours - last_beat;
        let sweep = before.sweep();
        let changed = last_beat + since * self.beats_per_minute() / before.beats_per_minute();
        if (-sweep.per_frame..sweep.travelled()).contains(&since)
            && drift.abs() > EXACT
            && (changed - reported.bar_beat).abs() < rounding
        {
            return refined(changed, true);
        }
        if drift.abs() < rounding {
            return refined(ours, false);
        }
        // Most songs have one tempo, and then the frame gives the beat without the host's rounding.
        let steady = reported.beats_after(self.at_one_tempo(counted.frame), meter);
        if position.frame.is_some() && steady.abs() < rounding {
            return refined(reported.bar_beat - steady, false);
        }
        (reported, drift, false)
    }

    /// The bar and beat that a position states, with gaps filled from `counted`.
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
                // A whole number may have lost its fraction on the way, which we still know.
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
            // A beat that was sent as an integer has the fraction of the beat within the bar.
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
