/// The part of a frame by which rounding may bring forward a step that is exactly on the next.
pub(crate) const SLACK: f64 = 1e-4;

/// The host's transport as last reported, advanced to the present frame.
///
/// Until the host says otherwise it is stopped at frame 0, in 4/4 at 120 beats a minute. Every value
/// is finite, and tempo and meter are positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timeline {
    pub(crate) sample_rate: f64,
    pub(crate) speed: f64,
    pub(crate) beats_per_minute: f64,
    pub(crate) beats_per_bar: f64,
    pub(crate) beat_unit: u32,
    /// Where the transport was at the last position. Counting from there piles up no error.
    pub(crate) anchor: Point,
    pub(crate) elapsed: u64,
    /// The earliest time whose step is still to be reported, in beats after the anchor.
    pub(crate) unreported: f64,
    pub(crate) jumped: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) frame: f64,
    pub(crate) bar: i64,
    pub(crate) bar_beat: f64,
    pub(crate) beat: f64,
}

impl Point {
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
            beats_per_minute: 120.0,
            beats_per_bar: 4.0,
            beat_unit: 4,
            anchor: Point::default(),
            elapsed: 0,
            unreported: 0.0,
            jumped: false,
        }
    }

    /// Lets `frames` of audio pass.
    #[inline]
    pub fn advance(&mut self, frames: usize) {
        self.elapsed = self.elapsed.saturating_add(frames as u64);
        self.jumped &= frames == 0;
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

    /// The tempo.
    #[inline]
    pub fn beats_per_minute(&self) -> f64 {
        self.beats_per_minute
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
        self.sample_rate * 60.0 / self.beats_per_minute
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

    /// The beats from the anchor to the start of the frame `elapsed`. A step belongs to the frame
    /// during which it falls, as in Ardour.
    pub(crate) fn edge(&self, elapsed: f64) -> f64 {
        (elapsed - SLACK) * self.beats_per_frame()
    }

    pub(crate) fn beats_per_frame(&self) -> f64 {
        self.speed / self.frames_per_beat()
    }

    /// The earliest time whose step is still to be reported, in beats after the anchor.
    pub(crate) fn unreported(&self) -> f64 {
        match self.elapsed {
            0 => self.unreported,
            elapsed => self.unreported.max(self.edge(elapsed as f64)),
        }
    }
}
