use crate::motion::Motion;
use crate::{NoteValue, Timeline};

/// A tempo-synced clock that ticks once for each note of a given length, such as every eighth note,
/// whether or not the host is playing.
///
/// While the transport plays forwards, the ticks lie on a grid that starts at beat 0 of the song
/// and ignores bar lines. While it is stopped or in reverse, the clock runs freely: it keeps
/// ticking at the current tempo and keeps its phase, even if the host moves the play head.
///
/// Keep it as an unmarked field of the plugin, and call [`ticks`](Self::ticks) in `run`. It never
/// allocates, so it can be used on the audio thread.
///
/// ```
/// use lv2_time::{Clock, NoteValue, Timeline};
///
/// let (mut clock, stopped) = (Clock::default(), Timeline::new(48_000.0));
/// let ticks = clock.ticks(&stopped, 40_000, NoteValue::new(1, 8).dotted());
/// assert_eq!(ticks.map(|tick| tick.frame).collect::<Vec<_>>(), [0, 18_000, 36_000]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Clock {
    /// The time at which `motion` starts, in whole notes since tick 0. `motion` counts whole notes
    /// too.
    anchor: f64,
    motion: Motion,
}

/// One tick of a [`Clock`], as [`Clock::ticks`] yields it. [`Clock`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tick {
    /// The frame in which the tick falls, counted from the first of the frames that were passed to
    /// [`Clock::ticks`]. In `run`, it is an index into the audio buffers.
    pub frame: usize,
    /// The tick's number. While the transport plays, tick 0 is on beat 0 of the song, and the ticks
    /// of a count-in are negative. While the clock runs freely, it continues from its last number,
    /// or from 0 after [`Clock::restart`].
    pub count: i64,
}

impl Clock {
    /// Resets the clock, so that tick 0 falls on the next frame. While the transport plays forwards
    /// this has no effect, because the ticks then follow the song.
    pub fn restart(&mut self) {
        *self = Self::default();
    }

    /// Returns the ticks that fall in the next `frames` frames, one for each `note`, and advances
    /// the clock past those frames. Call it once in each `run`.
    ///
    /// Each tick is reported exactly once, even if the host corrects its position slightly. If
    /// `note` is shorter than a frame, at most one tick is reported for each frame.
    pub fn ticks(
        &mut self,
        timeline: &Timeline,
        frames: usize,
        note: NoteValue,
    ) -> impl Iterator<Item = Tick> + use<> {
        if timeline.speed() > 0.0 {
            (self.anchor, self.motion) = timeline.in_whole_notes();
        } else {
            self.run_at(timeline.frames_per(NoteValue::new(1, 1)).recip());
        }
        let Self { anchor, motion } = *self;
        self.motion.elapsed = motion.elapsed.saturating_add(frames as u64);

        let time = move |count: f64| note.times(count) - anchor;
        let first_from = move |from: f64| {
            let mut count = ((anchor + from) / note.times(1.0)).floor();
            if time(count) < from {
                count += 1.0;
            }
            (time(count), count as i64)
        };
        let lines = motion.lines(frames, first_from);
        lines.map(|(frame, count)| Tick { frame, count })
    }

    /// Sets the rate of a clock that runs freely, in whole notes per frame.
    ///
    /// The anchor moves only when the rate changes, so that rounding does not depend on block
    /// lengths.
    fn run_at(&mut self, per_frame: f64) {
        if per_frame != self.motion.per_frame {
            self.anchor += self.motion.travelled();
            self.motion = Motion {
                per_frame,
                elapsed: 0,
                pending_from: self.motion.unreported() - self.motion.travelled(),
            };
        }
    }
}
