use crate::sweep::Sweep;
use crate::{NoteValue, Timeline};

/// Ticks once for each note of some length, whether or not the transport rolls.
///
/// While it rolls forwards, the ticks lie on a grid that starts at beat 0 and takes no notice of bar
/// lines. Otherwise they carry on at the tempo from where they were, wherever the host locates to.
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
    /// In whole notes since tick 0, as is the sweep that starts there.
    anchor: f64,
    sweep: Sweep,
}

/// A tick of a [`Clock`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tick {
    /// The frame during which it falls, counted from the start of the stretch.
    pub frame: usize,
    /// How many notes of this length lie between beat 0 and it, which is negative in a count-in. A
    /// clock that runs freely counts on, or from 0 after a restart.
    pub count: i64,
}

impl Clock {
    /// Makes the clock as new: unless the transport rolls, tick 0 is on the next frame.
    pub fn restart(&mut self) {
        *self = Self::default();
    }

    /// The ticks in the next `frames` frames, from which the clock moves on. Call it once in each `run`.
    ///
    /// Each comes exactly once, even where the host corrects the position a little. Where notes are
    /// shorter than a frame, only one a frame comes.
    pub fn ticks(
        &mut self,
        timeline: &Timeline,
        frames: usize,
        note: NoteValue,
    ) -> impl Iterator<Item = Tick> + use<> {
        if timeline.speed() > 0.0 {
            (self.anchor, self.sweep) = timeline.in_whole_notes();
        } else {
            self.run_at(timeline.frames_per(NoteValue::new(1, 1)).recip());
        }
        let Self { anchor, sweep } = *self;
        self.sweep.elapsed = sweep.elapsed.saturating_add(frames as u64);

        let time = move |count: f64| note.times(count) - anchor;
        let first_from = move |from: f64| {
            let mut count = ((anchor + from) / note.times(1.0)).floor();
            if time(count) < from {
                count += 1.0;
            }
            (time(count), count as i64)
        };
        let lines = sweep.lines(frames, first_from);
        lines.map(|(frame, count)| Tick { frame, count })
    }

    /// Only a new rate moves the anchor, so the length of blocks has no say in the rounding.
    fn run_at(&mut self, per_frame: f64) {
        if per_frame != self.sweep.per_frame {
            self.anchor += self.sweep.travelled();
            self.sweep = Sweep {
                per_frame,
                elapsed: 0,
                owed: self.sweep.unreported() - self.sweep.travelled(),
            };
        }
    }
}
