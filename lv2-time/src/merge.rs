//! Merging a partial, rounded position into what is already known.

use crate::timeline::Point;
use crate::{Position, Timeline};

/// Hosts round the beat to their own ticks, of which Ardour has 1920 to a beat and others 960. A
/// report that is this close to our count adds nothing to it.
const ROUNDING: f64 = 1.0 / 900.0;

/// The precision of a beat that is sent as an `f32`.
const EXACT: f64 = 1e-6;

/// A larger difference in beats is a jump. A smaller one is drift, as in a tempo ramp.
const DRIFT: f64 = 0.125;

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

        let positive = |value: Option<f64>| value.filter(|value| (1e-3..1e6).contains(value));
        self.speed = position
            .speed
            .filter(|speed| speed.abs() < 1e6)
            .unwrap_or(self.speed);
        self.beats_per_minute =
            positive(position.beats_per_minute).unwrap_or(self.beats_per_minute);
        self.beats_per_bar = positive(position.beats_per_bar).unwrap_or(self.beats_per_bar);
        self.beat_unit = position
            .beat_unit
            .filter(|&unit| unit > 0)
            .unwrap_or(self.beat_unit);

        let frame = position.frame.map_or(expected.frame, |frame| frame as f64);
        let frame_jumped = (frame - expected.frame).abs() > 1.0 + before.speed.abs();
        let counted = match frame_jumped {
            true => before.moved(expected, frame - expected.frame),
            false => Point { frame, ..expected },
        };
        let (point, drift) = self.reconcile(position, counted, &before);
        let jumped = frame_jumped || drift.abs() > DRIFT;

        self.unreported = if !jumped && before.speed > 0.0 && self.speed > 0.0 {
            // Carrying on from where the last frame ended reports no step twice and skips none.
            before.unreported() - before.elapsed as f64 * before.beats_per_frame() - drift
        } else {
            self.edge(0.0)
        };
        self.anchor = Point {
            beat: self.running_beat(position, point, counted, drift, jumped),
            ..point
        };
        self.elapsed = 0;
        self.jumped |= jumped;
    }

    /// The bar and beat to go by, and how many beats they are ahead of `counted`.
    fn reconcile(&self, position: &Position, counted: Point, before: &Self) -> (Point, f64) {
        let meter = self.beats_per_bar;
        let Some(reported) = self.reported(position, counted) else {
            return (counted.carried(meter), 0.0);
        };
        // Between the two lies at most the end of one bar, which had the old meter.
        let ahead = |of: Point, meter: f64| {
            (reported.bar as f64 - of.bar as f64) * meter + reported.bar_beat - of.bar_beat
        };
        let drift = ahead(counted, before.beats_per_bar);
        let refined = |bar_beat: f64| {
            (
                Point {
                    bar_beat,
                    ..reported
                },
                drift + bar_beat - reported.bar_beat,
            )
        };
        let ours = reported.bar_beat - drift;

        // Tempos change on beats, but Ardour says so only when the next block starts.
        let last_beat = reported.bar_beat.floor();
        let since = ours - last_beat;
        let per_frame = before.beats_per_frame();
        let changed = last_beat + since * self.beats_per_minute / before.beats_per_minute;
        if (-per_frame..before.elapsed as f64 * per_frame).contains(&since)
            && drift.abs() > EXACT
            && (changed - reported.bar_beat).abs() < ROUNDING
        {
            return refined(changed);
        }
        if drift.abs() < ROUNDING {
            return refined(ours);
        }
        // Most songs have one tempo, and then the frame gives the beat without the host's rounding.
        let steady = ahead(self.moved(Point::default(), counted.frame), meter);
        if position.frame.is_some() && steady.abs() < ROUNDING {
            return refined(reported.bar_beat - steady);
        }
        (reported, drift)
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
            // Qtractor sends the beat as an integer, beside an exact beat within the bar.
            Some(beat) if beat.fract() == 0.0 => beat + point.bar_beat.fract(),
            Some(beat) => beat,
        }
    }
}

fn bounded(beats: Option<f64>) -> Option<f64> {
    beats.filter(|beats| beats.abs() < LIMIT)
}
