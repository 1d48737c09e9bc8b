//! Finding the frames on which the lines of a grid fall.

/// The part of a frame by which rounding may bring forward a line that is exactly on the next.
const SLACK: f64 = 1e-4;

/// Steady motion through musical time, which is in any unit and counts from an anchor.
///
/// Every stretch of audio works a line's time out from the same anchor, so none is lost to rounding
/// at an edge.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sweep {
    pub(crate) per_frame: f64,
    /// The frames since the anchor.
    pub(crate) elapsed: u64,
    /// The earliest time whose line was still to be reported at the anchor.
    pub(crate) owed: f64,
}

impl Sweep {
    /// The present time.
    pub(crate) fn travelled(&self) -> f64 {
        self.elapsed as f64 * self.per_frame
    }

    /// The time at the start of the frame that is `frames` from now. A line belongs to the frame
    /// during which it falls, as in Ardour.
    pub(crate) fn edge(&self, frames: usize) -> f64 {
        (self.elapsed as f64 + frames as f64 - SLACK) * self.per_frame
    }

    /// The earliest time whose line is reported after a locate. A host that locates to a beat may
    /// round its frame up, and the beat must not be lost.
    pub(crate) fn cue(&self) -> f64 {
        (SLACK - 1.0) * self.per_frame
    }

    /// The earliest time whose line is still to be reported.
    pub(crate) fn unreported(&self) -> f64 {
        match self.elapsed {
            0 => self.owed,
            _ => self.owed.max(self.edge(0)),
        }
    }

    /// The lines in the next `frames` frames, at most one a frame, each with its frame.
    ///
    /// `first_from` gives the time and the name of the first line that is not before a time.
    pub(crate) fn lines<T>(
        self,
        frames: usize,
        first_from: impl Fn(f64) -> (f64, T),
    ) -> impl Iterator<Item = (usize, T)> {
        let (mut from, mut next_frame) = (self.unreported(), 0);
        std::iter::from_fn(move || {
            if next_frame >= frames || self.per_frame <= 0.0 {
                return None;
            }
            let (time, line) = first_from(from);
            if time >= self.edge(frames) {
                return None;
            }
            let within = (time / self.per_frame - self.elapsed as f64 + SLACK) as usize;
            let frame = within.clamp(next_frame, frames - 1);
            next_frame = frame + 1;
            from = (time + 1e-9).max(self.edge(next_frame));
            Some((frame, line))
        })
    }
}
