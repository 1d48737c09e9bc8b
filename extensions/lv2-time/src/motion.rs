//! Finds the audio frames on which the lines of a musical grid (beats, steps or ticks) fall.

/// The tolerance for rounding, as a fraction of a frame. Without it, a grid line that lies exactly
/// on the start of a frame could be computed as lying in the frame before.
const TOLERANCE: f64 = 1e-4;

/// Motion through musical time at a constant rate. Times count from a starting point, the anchor,
/// in a unit that the caller chooses, such as beats or whole notes.
///
/// Every block computes a grid line's time from the same anchor, so rounding cannot lose a line at
/// the boundary between two blocks.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Motion {
    /// The musical time that passes in one frame.
    pub(crate) per_frame: f64,
    /// The number of frames that have passed since the anchor.
    pub(crate) elapsed: u64,
    /// At the anchor, the grid lines from this time on had not been reported yet.
    pub(crate) pending_from: f64,
}

impl Motion {
    /// Returns the musical time that has passed since the anchor.
    pub(crate) fn travelled(&self) -> f64 {
        self.elapsed as f64 * self.per_frame
    }

    /// Returns the musical time at the start of the frame that is `frames` from now. As in Ardour,
    /// a grid line belongs to the frame during which it falls.
    pub(crate) fn edge(&self, frames: usize) -> f64 {
        (self.elapsed as f64 + frames as f64 - TOLERANCE) * self.per_frame
    }

    /// Returns the time from which grid lines are reported after a locate, which is almost one
    /// frame before the anchor. A host that locates to a beat may round the frame up, and that beat
    /// must still be reported.
    pub(crate) fn start_after_locate(&self) -> f64 {
        (TOLERANCE - 1.0) * self.per_frame
    }

    /// Returns the musical time since the anchor from which grid lines have not been reported yet.
    pub(crate) fn unreported(&self) -> f64 {
        match self.elapsed {
            0 => self.pending_from,
            _ => self.pending_from.max(self.edge(0)),
        }
    }

    /// Returns the grid lines in the next `frames` frames, each with its frame. There is at most
    /// one for each frame.
    ///
    /// `first_from(time)` defines the grid. It returns the time of the first line at or after
    /// `time`, and the value to yield for that line.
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
            let within = (time / self.per_frame - self.elapsed as f64 + TOLERANCE) as usize;
            let frame = within.clamp(next_frame, frames - 1);
            next_frame = frame + 1;
            from = (time + 1e-9).max(self.edge(next_frame));
            Some((frame, line))
        })
    }
}
