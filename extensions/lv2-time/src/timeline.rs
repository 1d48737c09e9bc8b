use crate::NoteValue;
use crate::hosts::Quirks;
use crate::motion::Motion;

/// The host's tempo, meter and position in the song: what the host last reported, advanced to the
/// current frame.
///
/// A plugin reads one through its [`Transport`](crate::Transport) field. It is a plain value that
/// never allocates, so it can be used on any thread.
///
/// Until the host reports a position, the timeline is stopped at frame 0, in 4/4 at 120 beats per
/// minute. Every value is finite, and the tempo and meter are positive.
///
/// A beat is the note that the time signature's lower number names, so in 6/8 it is an eighth note.
/// When Ardour shows 90 quarter notes per minute in 6/8, the tempo here is 180 beats per minute.
///
/// ```
/// use lv2_time::{Position, Timeline};
///
/// let mut timeline = Timeline::new(48_000.0);
/// timeline.apply(&Position::new().with_speed(1.0).with_beats_per_minute(120.0));
/// assert_eq!(timeline.frames_per_beat(), 24_000.0);
///
/// let half_beats = timeline.steps(30_000, 2).map(|step| (step.frame, step.index));
/// assert_eq!(half_beats.collect::<Vec<_>>(), [(0, 0), (12_000, 1), (24_000, 2)]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timeline {
    pub(crate) sample_rate: f64,
    pub(crate) speed: f64,
    pub(crate) tempo: Option<f64>,
    /// If the host is Ardour, the note that `tempo` counts, such as 4 for quarter notes. `None`
    /// means that `tempo` counts beats.
    pub(crate) tempo_note: Option<u32>,
    pub(crate) beats_per_bar: f64,
    pub(crate) beat_unit: u32,
    /// Where the transport was when the last position arrived. The current place is always computed
    /// from here, so rounding errors do not accumulate.
    pub(crate) anchor: Point,
    /// The number of frames that have passed since the anchor.
    pub(crate) elapsed: u64,
    /// At the anchor, the steps from this time on had not been reported yet. It is in beats after
    /// the anchor.
    pub(crate) steps_pending_from: f64,
    /// At the anchor, the ticks of a `Clock` from this time on had not been reported yet. It is in
    /// whole notes after the anchor.
    pub(crate) ticks_pending_from: f64,
    /// The distance from beat 0 to the start of the anchor's bar, in whole notes.
    pub(crate) bar_line: f64,
    pub(crate) jumped: bool,
    /// Whether the anchor is still where the last jump landed, because the transport has not moved
    /// since.
    pub(crate) is_at_jump_target: bool,
    pub(crate) quirks: Quirks,
}

/// A place in the song, given in frames, as a bar and a beat within it, and in beats from the
/// start.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) frame: f64,
    pub(crate) bar: i64,
    pub(crate) bar_beat: f64,
    pub(crate) beat: f64,
}

impl Point {
    /// Returns how many beats `self` is after `other`, if each bar between them has `beats_per_bar`
    /// beats.
    pub(crate) fn beats_after(self, other: Self, beats_per_bar: f64) -> f64 {
        (self.bar as f64 - other.bar as f64) * beats_per_bar + self.bar_beat - other.bar_beat
    }

    /// Returns the same place with `bar_beat` inside its bar, by moving whole bars from it to
    /// `bar`.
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
    /// Makes a timeline that is stopped at frame 0, in 4/4 at 120 beats per minute. If
    /// `sample_rate` is not a usable positive number, 48 kHz is used instead.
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
            steps_pending_from: 0.0,
            ticks_pending_from: 0.0,
            bar_line: 0.0,
            jumped: false,
            is_at_jump_target: false,
            quirks: Quirks::default(),
        }
    }

    /// Returns a timeline that is stopped at frame 0 and keeps this one's tempo and meter.
    pub(crate) fn rewound(&self) -> Self {
        Self {
            tempo: self.tempo,
            tempo_note: self.tempo_note,
            beats_per_bar: self.beats_per_bar,
            beat_unit: self.beat_unit,
            ..Self::new(self.sample_rate)
        }
    }

    /// Moves the timeline on by `frames` frames of audio, at its current speed. A
    /// [`Transport`](crate::Transport) field does this itself after each `run`.
    #[inline]
    pub fn advance(&mut self, frames: usize) {
        self.elapsed = self.elapsed.saturating_add(frames as u64);
        self.jumped &= frames == 0;
        self.quirks.longest_block = self.quirks.longest_block.max(frames);
    }

    /// Returns a copy of the timeline as it will be `frames` frames from now, assuming that the
    /// host sends no new position before then.
    #[inline]
    #[must_use]
    pub fn at(mut self, frames: usize) -> Self {
        self.advance(frames);
        self
    }

    /// Returns whether the transport is moving, forwards or in reverse.
    #[inline]
    pub fn is_rolling(&self) -> bool {
        self.speed != 0.0
    }

    /// Returns whether the play head jumped to the current frame, as it does when the user moves it
    /// or a loop starts again. It is false again once any frames have passed.
    #[inline]
    pub fn jumped(&self) -> bool {
        self.jumped
    }

    /// Returns the playback speed: 0 when stopped, 1 when playing normally, and negative in
    /// reverse.
    #[inline]
    pub fn speed(&self) -> f64 {
        self.speed
    }

    /// Returns whether the host has ever reported a tempo. If not, the timeline uses 120 beats per
    /// minute.
    #[inline]
    pub fn has_tempo(&self) -> bool {
        self.tempo.is_some()
    }

    /// Returns the tempo in beats per minute. A beat is the note that
    /// [`beat_unit`](Self::beat_unit) names, so in 6/8 this counts eighth notes.
    #[inline]
    pub fn beats_per_minute(&self) -> f64 {
        let tempo = self.tempo.unwrap_or(120.0);
        match self.tempo_note {
            Some(note) => tempo * f64::from(self.beat_unit) / f64::from(note),
            None => tempo,
        }
    }

    /// Returns the upper number of the time signature: 6 in 6/8.
    #[inline]
    pub fn beats_per_bar(&self) -> f64 {
        self.beats_per_bar
    }

    /// Returns the lower number of the time signature, which says what note is one beat: 8 in 6/8.
    #[inline]
    pub fn beat_unit(&self) -> u32 {
        self.beat_unit
    }

    /// Returns the length of one beat in frames, at the current tempo and at speed 1.
    #[inline]
    pub fn frames_per_beat(&self) -> f64 {
        self.sample_rate * 60.0 / self.beats_per_minute()
    }

    /// Returns the length of `note` in frames, at the current tempo and at speed 1. It is the same
    /// whether or not the transport is moving.
    #[inline]
    pub fn frames_per(&self, note: NoteValue) -> f64 {
        note.times(self.frames_per_beat() * f64::from(self.beat_unit))
    }

    /// Returns the play head's position in audio frames from the start of the song. It is negative
    /// during a count-in.
    pub fn frame(&self) -> i64 {
        self.now().frame.round() as i64
    }

    /// Returns the number of the current bar, counted from 0.
    pub fn bar(&self) -> i64 {
        self.now().bar
    }

    /// Returns the position within the current bar, in beats with a fraction. It is at least 0, and
    /// less than [`beats_per_bar`](Self::beats_per_bar).
    pub fn bar_beat(&self) -> f64 {
        self.now().bar_beat
    }

    /// Returns the position in the song, in beats since the start of bar 0, with a fraction.
    ///
    /// If the host reports only the bar and the beat within it, the timeline counts the beats
    /// itself during playback. After a jump it then assumes that all earlier bars had the current
    /// meter.
    pub fn beat(&self) -> f64 {
        self.now().beat
    }

    pub(crate) fn now(&self) -> Point {
        self.moved(self.anchor, self.elapsed as f64 * self.speed)
    }

    /// Returns the place that is `frames` frames of the song after `point`, at the current tempo
    /// and meter.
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

    /// Returns the place of `frame`, assuming that the song has had the current tempo and meter
    /// from its start.
    pub(crate) fn at_one_tempo(&self, frame: f64) -> Point {
        self.moved(Point::default(), frame)
    }

    /// Returns the motion since the anchor, measured in beats.
    pub(crate) fn motion(&self) -> Motion {
        Motion {
            per_frame: self.speed / self.frames_per_beat(),
            elapsed: self.elapsed,
            pending_from: self.steps_pending_from,
        }
    }

    /// Returns the anchor's distance from beat 0 and the motion since the anchor, both in whole
    /// notes. Unlike a beat, a whole note keeps its length when the meter changes.
    pub(crate) fn in_whole_notes(&self) -> (f64, Motion) {
        let unit = f64::from(self.beat_unit);
        let motion = Motion {
            per_frame: self.motion().per_frame / unit,
            elapsed: self.elapsed,
            pending_from: self.ticks_pending_from,
        };
        (self.bar_line + self.anchor.bar_beat / unit, motion)
    }
}
