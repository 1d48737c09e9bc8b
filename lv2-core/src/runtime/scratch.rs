//! Memory that stands in for signal ports which are unconnected or overlap another.

use std::mem::MaybeUninit;

/// The longest piece that goes through scratch, unless a field asks for more.
const HEAP_FRAMES: usize = 1024;
const SPARE_FRAMES: usize = 128;

/// Stack memory for a plugin that needs a lane for an output only if the host breaks the rules.
pub(super) type Spare = MaybeUninit<[f32; 2 * SPARE_FRAMES]>;

/// How many signal ports a plugin has.
pub(super) struct Signals {
    pub(super) inputs: usize,
    pub(super) outputs: usize,
    /// The outputs that may be in place of an input.
    pub(super) pairs: usize,
}

/// A lane for each output, then one of zeros if there are inputs.
pub(super) struct Scratch {
    heap: Vec<f32>,
    outputs: usize,
    pub(super) lane_frames: usize,
}

impl Scratch {
    pub(super) fn new(signals: &Signals, unbroken_frames: usize) -> Self {
        let &Signals {
            inputs,
            outputs,
            pairs,
        } = signals;
        let can_overlap = outputs > 0 && inputs + outputs - pairs > 1;
        let (lanes, lane_frames) = if can_overlap {
            (outputs + inputs.min(1), unbroken_frames.max(HEAP_FRAMES))
        } else {
            (0, SPARE_FRAMES)
        };
        // Written here, so that the audio thread meets no page fault.
        let heap = std::iter::repeat_n(std::hint::black_box(0.0), lanes * lane_frames).collect();
        Self {
            heap,
            outputs,
            lane_frames,
        }
    }

    /// Gives the start of an output's lane, counted from 0, or of the zeros for `None`.
    pub(super) fn lanes(
        &mut self,
        spare: &mut Spare,
    ) -> impl Fn(Option<usize>) -> *mut f32 + use<> {
        let first = if self.heap.is_empty() {
            spare.write([0.0; _]).as_mut_ptr()
        } else {
            self.heap.as_mut_ptr()
        };
        let (zeros, frames) = (self.outputs, self.lane_frames);
        move |output| first.wrapping_add(output.unwrap_or(zeros) * frames)
    }
}

#[cfg(test)]
mod tests {
    use super::{Scratch, Signals};

    #[test]
    fn only_lanes_that_a_lawful_host_can_need_are_on_the_heap() {
        let lanes = |inputs, outputs, pairs| {
            Scratch::new(
                &Signals {
                    inputs,
                    outputs,
                    pairs,
                },
                0,
            )
            .heap
            .len()
                / 1024
        };
        assert_eq!(lanes(1, 1, 1), 0, "a mono effect");
        assert_eq!(lanes(0, 1, 0), 0, "a mono instrument");
        assert_eq!(lanes(8, 0, 0), 0, "a meter");
        assert_eq!(lanes(0, 2, 0), 2, "a stereo instrument");
        assert_eq!(lanes(2, 2, 2), 3, "a stereo effect");
    }
}
