use crate::Timeline;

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
        let lines = self.sweep().lines(frames, first_from);
        lines.map(move |(frame, (bar, index))| Step {
            frame,
            bar: anchor.bar.saturating_add(bar as i64),
            index: index as u32,
        })
    }
}
