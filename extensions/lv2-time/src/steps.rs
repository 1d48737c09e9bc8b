use crate::Timeline;

/// The start of a beat, or of an equal subdivision of a beat, as [`Timeline::beats`] and
/// [`Timeline::steps`] yield it. [`Timeline`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The frame in which the step begins, counted from the timeline's current frame. In `run`, it
    /// is an index into the audio buffers.
    pub frame: usize,
    /// The number of the bar that the step is in, counted from 0.
    pub bar: i64,
    /// The step's number within its bar. The step on the bar line is 0.
    pub index: u32,
}

impl Timeline {
    /// Returns the beats that begin in the next `frames` frames. It does not advance the timeline.
    ///
    /// From one `run` to the next, each beat is reported exactly once, even if the host corrects
    /// its position slightly. There are no beats while the transport is stopped or in reverse.
    pub fn beats(&self, frames: usize) -> impl Iterator<Item = Step> + use<> {
        self.steps(frames, 1)
    }

    /// Returns the steps that begin in the next `frames` frames, where each beat is divided into
    /// `per_beat` equal steps. Otherwise it behaves like [`beats`](Self::beats).
    ///
    /// The steps start again from index 0 on each bar line. If steps are shorter than a frame, at
    /// most one is reported for each frame.
    pub fn steps(&self, frames: usize, per_beat: u32) -> impl Iterator<Item = Step> + use<> {
        let (anchor, beats_per_bar) = (self.anchor, self.beats_per_bar);
        let frames = if per_beat == 0 { 0 } else { frames };
        let per_beat = f64::from(per_beat);
        let per_bar = (beats_per_bar * per_beat).ceil();
        let time =
            move |bar: f64, index: f64| bar * beats_per_bar + index / per_beat - anchor.bar_beat;
        let first_from = move |from: f64| {
            let mut bar = ((anchor.bar_beat + from) / beats_per_bar).floor();
            let mut index = ((from - time(bar, 0.0)) * per_beat).floor().max(0.0);
            if time(bar, index) < from {
                index += 1.0;
            }
            if index >= per_bar {
                (bar, index) = (bar + 1.0, 0.0);
            }
            (time(bar, index), (bar, index))
        };
        let lines = self.motion().lines(frames, first_from);
        lines.map(move |(frame, (bar, index))| Step {
            frame,
            bar: anchor.bar.saturating_add(bar as i64),
            index: index as u32,
        })
    }
}
