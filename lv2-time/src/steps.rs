use crate::Timeline;
use crate::timeline::SLACK;

/// A beat, or an even part of one, that begins within a stretch of audio.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The frame during which it begins, counted from the start of the stretch.
    pub frame: usize,
    /// The bar, from 0.
    pub bar: i64,
    /// The step within the bar, from 0.
    pub index: u32,
}

impl Timeline {
    /// The beats that begin in the next `frames` frames.
    ///
    /// Over successive stretches each comes exactly once, even where the host corrects the position
    /// a little. There are none while the transport is stopped or in reverse.
    pub fn beats(&self, frames: usize) -> impl Iterator<Item = Step> + use<> {
        self.steps(frames, 1)
    }

    /// As [`beats`](Self::beats), with each beat cut into `per_beat` steps.
    ///
    /// Steps start afresh in each bar. Where they are shorter than a frame, only one a frame comes.
    pub fn steps(&self, frames: usize, per_beat: u32) -> impl Iterator<Item = Step> + use<> {
        let timeline = *self;
        let (anchor, per_beat) = (self.anchor, f64::from(per_beat));
        let per_bar = (self.beats_per_bar * per_beat).ceil();
        let beats_per_frame = self.beats_per_frame();
        // In beats after the anchor. Every stretch works a step's time out alike, so none is lost
        // to rounding at an edge.
        let time = move |bar: f64, index: f64| {
            bar * timeline.beats_per_bar + index / per_beat - anchor.bar_beat
        };

        let mut from = self.unreported();
        let mut next_frame = 0;
        std::iter::from_fn(move || {
            if next_frame >= frames || beats_per_frame <= 0.0 || per_beat == 0.0 {
                return None;
            }
            let mut bar = ((anchor.bar_beat + from) / timeline.beats_per_bar).floor();
            let mut index = ((from - time(bar, 0.0)) * per_beat).floor().max(0.0);
            if time(bar, index) < from {
                index += 1.0;
            }
            if index >= per_bar {
                (bar, index) = (bar + 1.0, 0.0);
            }
            let elapsed = timeline.elapsed as f64;
            if time(bar, index) >= timeline.edge(elapsed + frames as f64) {
                return None;
            }
            let within = (time(bar, index) / beats_per_frame - elapsed + SLACK) as usize;
            let frame = within.clamp(next_frame, frames - 1);
            next_frame = frame + 1;
            from = (time(bar, index) + 1e-9).max(timeline.edge(elapsed + next_frame as f64));
            Some(Step {
                frame,
                bar: anchor.bar.saturating_add(bar as i64),
                index: index as u32,
            })
        })
    }
}
