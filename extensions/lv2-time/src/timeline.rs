use crate::NoteValue;
use crate::hosts::Habits;
use crate::sweep::Sweep;

/// The host's transport as last reported, advanced to the present frame.
///
/// Until the host says otherwise it is stopped at frame 0, in 4/4 at 120 beats a minute. Every value
/// is finite, and tempo and meter are positive.
///
/// A beat is the note that the time signature's lower number names: an eighth in 6/8. So where Ardour
/// shows 90 quarter notes a minute in 6/8, there are 180 beats a minute here.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timeline {
    pub(crate) sample_rate: f64,
    pub(crate) speed: f64,
    pub(crate) tempo: Option<f64>,
    /// The note that `tempo` counts, if the host is Ardour. Otherwise it counts beats.
    pub(crate) tempo_note: Option<u32>,
    pub(crate) beats_per_bar: f64,
    pub(crate) beat_unit: u32,
    /// Where the transport was at the last position. Counting from there piles up no error.
    pub(crate) anchor: Point,
    pub(crate) elapsed: u64,
    /// The earliest time whose step was still to be reported at the anchor, in beats after it.
    pub(crate) owed_steps: f64,
    /// The same for the ticks of a clock, in whole notes after the anchor.
    pub(crate) owed_ticks: f64,
    /// The whole notes from beat 0 to the start of the anchor's bar.
    pub(crate) bar_line: f64,
    pub(crate) jumped: bool,
    /// Whether the transport had not moved between the last jump and the anchor.
    pub(crate) is_cued: bool,
    pub(crate) habits: Habits,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) frame: f64,
    pub(crate) bar: i64,
    pub(crate) bar_beat: f64,
    pub(crate) beat: f64,
}

impl Point {
    /// How far it is beyond `other`, where the bars between them have this length.
    pub(crate) fn beats_after(self, other: Self, beats_per_bar: f64) -> f64 {
        (self.bar as f64 - other.bar as f64) * beats_per_bar + self.bar_beat - other.bar_beat
    }

    /// Carries whole bars out of `bar_beat`.
    pub(crate) fn carried(self, beats_per_bar: f64) -> Self {
        let bars = (self.bar_beat / beats_per_bar).floor();
        let bar_beat = (self.bar_beat - bars * beats_per_bar).clamp(0.0, beats_per_bar.next_down());
        Self {
            bar: self.bar.saturating_add(bars as i64),
            bar_beat,
            ..self
        }
    }
}

impl Timeline {
    /// A timeline that has heard nothing yet. A rate that is not a positive number counts as 48 kHz.
    pub fn new(sample_rate: f64) -> Self {
        Self {
            sample_rate: if (1e-3..1e12).contains(&sample_rate) {
                sample_rate
            } else {
                48_000.0
            },
            speed: 0.0,
            tempo: None,
            tempo_note: None,
            beats_per_bar: 4.0,
            beat_unit: 4,
            anchor: Point::default(),
            elapsed: 0,
            owed_steps: 0.0,
            owed_ticks: 0.0,
            bar_line: 0.0,
            jumped: false,
            is_cued: false,
            habits: Habits::default(),
        }
    }

    /// Stopped at frame 0, with the same tempo and meter.
    pub(crate) fn rewound(&self) -> Self {
        Self {
            tempo: self.tempo,
            tempo_note: self.tempo_note,
            beats_per_bar: self.beats_per_bar,
            beat_unit: self.beat_unit,
            ..Self::new(self.sample_rate)
        }
    }

    /// Lets `frames` of audio pass.
    #[inline]
    pub fn advance(&mut self, frames: usize) {
        self.elapsed = self.elapsed.saturating_add(frames as u64);
        self.jumped &= frames == 0;
        self.habits.longest_block = self.habits.longest_block.max(frames);
    }

    /// The timeline as it will be so many frames from now, if no position comes first.
    #[inline]
    #[must_use]
    pub fn at(mut self, frames: usize) -> Self {
        self.advance(frames);
        self
    }

    /// Whether the transport is moving, in either direction.
    #[inline]
    pub fn is_rolling(&self) -> bool {
        self.speed != 0.0
    }

    /// Whether the host moved the transport at this very frame, as it does to locate or to loop.
    #[inline]
    pub fn jumped(&self) -> bool {
        self.jumped
    }

    /// 0 when stopped, 1 when rolling, and negative in reverse.
    #[inline]
    pub fn speed(&self) -> f64 {
        self.speed
    }

    /// Whether the host has ever stated a tempo.
    #[inline]
    pub fn has_tempo(&self) -> bool {
        self.tempo.is_some()
    }

    /// The tempo, in notes of the [`beat_unit`](Self::beat_unit).
    #[inline]
    pub fn beats_per_minute(&self) -> f64 {
        let tempo = self.tempo.unwrap_or(120.0);
        match self.tempo_note {
            Some(note) => tempo * f64::from(self.beat_unit) / f64::from(note),
            None => tempo,
        }
    }

    /// The upper number of the time signature.
    #[inline]
    pub fn beats_per_bar(&self) -> f64 {
        self.beats_per_bar
    }

    /// The lower number of the time signature.
    #[inline]
    pub fn beat_unit(&self) -> u32 {
        self.beat_unit
    }

    /// The length of a beat at normal speed.
    #[inline]
    pub fn frames_per_beat(&self) -> f64 {
        self.sample_rate * 60.0 / self.beats_per_minute()
    }

    /// The length of a note at normal speed, whether or not the transport rolls.
    #[inline]
    pub fn frames_per(&self, note: NoteValue) -> f64 {
        note.times(self.frames_per_beat() * f64::from(self.beat_unit))
    }

    /// The time in audio frames, which is negative in a count-in.
    pub fn frame(&self) -> i64 {
        self.now().frame.round() as i64
    }

    /// The bar, from 0.
    pub fn bar(&self) -> i64 {
        self.now().bar
    }

    /// The beat within the bar, from 0 up to [`beats_per_bar`](Self::beats_per_bar).
    pub fn bar_beat(&self) -> f64 {
        self.now().bar_beat
    }

    /// The beat since the start of bar 0. From a host that sends only bars, it is counted while
    /// the transport rolls; after a jump, earlier bars are taken to be in the present meter.
    pub fn beat(&self) -> f64 {
        self.now().beat
    }

    pub(crate) fn now(&self) -> Point {
        self.moved(self.anchor, self.elapsed as f64 * self.speed)
    }

    /// Where `point` gets to in so many frames of the song, at this tempo and meter.
    pub(crate) fn moved(&self, point: Point, frames: f64) -> Point {
        let beats = frames / self.frames_per_beat();
        let (frame, bar_beat, beat) = (
            point.frame + frames,
            point.bar_beat + beats,
            point.beat + beats,
        );
        Point {
            frame,
            bar_beat,
            beat,
            ..point
        }
        .carried(self.beats_per_bar)
    }

    /// Where `frame` is, if the song has had this tempo and meter from its start.
    pub(crate) fn at_one_tempo(&self, frame: f64) -> Point {
        self.moved(Point::default(), frame)
    }

    /// The motion since the anchor, in beats.
    pub(crate) fn sweep(&self) -> Sweep {
        Sweep {
            per_frame: self.speed / self.frames_per_beat(),
            elapsed: self.elapsed,
            owed: self.owed_steps,
        }
    }

    /// The anchor and the motion since, in whole notes, which a change of meter leaves as they are.
    pub(crate) fn in_whole_notes(&self) -> (f64, Sweep) {
        let unit = f64::from(self.beat_unit);
        let sweep = Sweep {
            per_frame: self.sweep().per_frame / unit,
            elapsed: self.elapsed,
            owed: self.owed_ticks,
        };
        (self.bar_line + self.anchor.bar_beat / unit, sweep)
    }
}
