//! Scratch memory, which stands in for audio and CV ports that are unconnected or that overlap
//! another port. It is divided into lanes, each of which is the buffer of one port.

use std::mem::MaybeUninit;

/// The length in frames of each scratch buffer on the heap, unless a field asks for more. A longer
/// block that needs scratch memory is split.
const HEAP_FRAMES: usize = 1024;
const STACK_FRAMES: usize = 128;

/// Scratch memory on the stack. It serves plugins whose outputs need scratch only if the host
/// breaks LV2's rules, and which therefore have none on the heap.
pub(super) type StackScratch = MaybeUninit<[f32; 2 * STACK_FRAMES]>;

/// How many audio and CV ports a plugin has, which decides how much scratch memory it needs.
pub(super) struct Signals {
    pub(super) inputs: usize,
    pub(super) outputs: usize,
    /// How many of the outputs are allowed to share a buffer with their own input.
    pub(super) pairs: usize,
}

/// A plugin's scratch memory: one buffer of `lane_frames` samples for each signal output, followed
/// by one buffer of zeros if the plugin has signal inputs.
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
            (0, STACK_FRAMES)
        };
        // The zeros are really written here, so that the audio thread causes no page fault.
        let heap = std::iter::repeat_n(std::hint::black_box(0.0), lanes * lane_frames).collect();
        Self {
            heap,
            outputs,
            lane_frames,
        }
    }

    /// Returns a function that gives the address of a scratch buffer: `Some(n)` gives the one for
    /// the `n`th output, counted from 0, and `None` gives the zeros. If there is no scratch memory
    /// on the heap, the buffers are in `stack`.
    pub(super) fn lanes(
        &mut self,
        stack: &mut StackScratch,
    ) -> impl Fn(Option<usize>) -> *mut f32 + use<> {
        let first = if self.heap.is_empty() {
            stack.write([0.0; _]).as_mut_ptr()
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
