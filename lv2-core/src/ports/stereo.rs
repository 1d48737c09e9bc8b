//! Two audio inputs paired with their outputs, for stereo effects.

use super::mono::{BufferSlot, Caller, caller};
use super::through::{ThroughKeys, channel, output, side};
use crate::extend::{Cycle, Description, Direction, Field, Setup};
use crate::{AudioIn, Error, GroupClass, MonoBuffers};

/// The audio inputs and outputs of a stereo effect. A field `audio: Stereo` makes the ports
/// `audio_in_left`, `audio_in_right`, `audio_out_left` and `audio_out_right`.
///
/// In `run`, on the audio thread, `io.audio` is a [`StereoBuffers`]. If `run` does not change the
/// samples, the inputs are passed to the outputs as they are.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:swap")]
/// struct Swap {
///     #[port]
///     audio: Stereo,
/// }
///
/// impl Process for Swap {
///     fn run(&mut self, io: Io<Self>) {
///         io.audio.map(|[left, right]| [right, left]);
///     }
/// }
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Stereo;

/// The samples of the left and right channels during a call of `run`, on the audio thread. They
/// start as the inputs, and whatever they are when `run` returns is the output.
///
/// You can process both channels together, or each through its own field. See [`Stereo`] for an
/// example.
#[non_exhaustive]
pub struct StereoBuffers<'a> {
    /// The left channel.
    pub left: MonoBuffers<'a>,
    /// The right channel.
    pub right: MonoBuffers<'a>,
}

crate::__opaque_debug!(StereoBuffers<'_>);

impl StereoBuffers<'_> {
    /// Calls `process` on each `[left, right]` frame in order, and replaces the frame with the
    /// result.
    #[inline]
    pub fn map(&mut self, mut process: impl FnMut([f32; 2]) -> [f32; 2]) {
        let call = caller();
        match (self.left.split(), self.right.split()) {
            ((Some(left_in), left), (Some(right_in), right)) => {
                map_into(left_in, right_in, left, right, &mut process, &call)
            }
            ((left_in, left), (right_in, right)) => {
                // The host may have given one channel a single buffer and the other two, though
                // that is rare.
                left_in.inspect(|input| left.copy_from_slice(input));
                right_in.inspect(|input| right.copy_from_slice(input));
                map_in_place(left, right, &mut process, &call);
            }
        }
    }

    /// The current samples, as `[left, right]`. They are the inputs, with any changes made so far
    /// in this `run`.
    #[inline]
    pub fn samples(&self) -> [&[f32]; 2] {
        [self.left.samples(), self.right.samples()]
    }

    /// The current samples as `[left, right]`, to change in place. What you leave there is the
    /// output. If the host gave separate buffers, the first call copies the inputs to the outputs.
    #[inline]
    pub fn samples_mut(&mut self) -> [&mut [f32]; 2] {
        [self.left.samples_mut(), self.right.samples_mut()]
    }

    /// Cuts [`samples_mut`](Self::samples_mut) into stretches of `frames`, of which the last may be
    /// shorter. Then a filter can be retuned once for each stretch, and scratch space can be an array.
    /// For one channel, use `samples_mut().chunks_mut(frames)`.
    ///
    /// ```
    /// # use lv2_sdk::prelude::*;
    /// #[derive(Plugin)]
    /// #[plugin(uri = "urn:example:fader")]
    /// struct Fader {
    ///     #[port(range = -60.0..=12.0, default = 0.0, unit = Db)]
    ///     level: Smoothed,
    ///     #[port]
    ///     audio: Stereo,
    /// }
    ///
    /// impl Process for Fader {
    ///     fn run(&mut self, io: Io<Self>) {
    ///         for channels in io.audio.chunks_mut(64) {
    ///             let gains = &mut [0.0; 64][..channels[0].len()];
    ///             self.level.fill_gain(gains);
    ///             for samples in channels {
    ///                 samples.iter_mut().zip(&*gains).for_each(|(it, gain)| *it *= gain);
    ///             }
    ///         }
    ///     }
    /// }
    ///
    /// let mut fader = lv2_test::Instance::new::<Fader>();
    /// let [left, right] = fader.set("level", -20.0).process([&[1.0; 100], &[-1.0; 100]]);
    /// assert_eq!((left, right[99]), (vec![db_to_gain(-20.0); 100], -db_to_gain(-20.0)));
    /// ```
    ///
    /// # Panics
    /// If `frames` is 0.
    #[inline]
    pub fn chunks_mut(&mut self, frames: usize) -> impl Iterator<Item = [&mut [f32]; 2]> {
        let [left, right] = self.samples_mut();
        let pairs = left.chunks_mut(frames).zip(right.chunks_mut(frames));
        pairs.map(|(left, right)| [left, right])
    }
}

#[inline]
fn map_into<F>(
    left_in: &[f32],
    right_in: &[f32],
    left: &mut [f32],
    right: &mut [f32],
    process: &mut F,
    call: &Caller<F, [f32; 2]>,
) {
    let inputs = left_in.iter().zip(right_in);
    for ((left_in, right_in), (left, right)) in inputs.zip(left.iter_mut().zip(right)) {
        [*left, *right] = call(process, [*left_in, *right_in]);
    }
}

#[inline]
fn map_in_place<F>(
    left: &mut [f32],
    right: &mut [f32],
    process: &mut F,
    call: &Caller<F, [f32; 2]>,
) {
    for (left, right) in left.iter_mut().zip(right) {
        [*left, *right] = call(process, [*left, *right]);
    }
}

// SAFETY: the description lets each output share the buffer of its own input, and `MonoBuffers`
// handles that case.
unsafe impl Field for Stereo {
    type Keys = ThroughKeys;
    type Link = BufferSlot<StereoBuffers<'static>>;
    type Io<'a> = &'a mut StereoBuffers<'a>;

    const KEYS: ThroughKeys = ThroughKeys::NEW;
    const DESCRIPTION: &'static Description = &Description::parts(&[
        (
            &side(Direction::Input, GroupClass::Stereo),
            &Description::group(&[
                (&channel("in_left", "In Left"), AudioIn::DESCRIPTION),
                (&channel("in_right", "In Right"), AudioIn::DESCRIPTION),
            ]),
        ),
        (
            &side(Direction::Output, GroupClass::Stereo),
            &Description::group(&[
                (&channel("out_left", "Out Left"), &output(2)),
                (&channel("out_right", "Out Right"), &output(2)),
            ]),
        ),
    ]);

    fn new(_: &'static ThroughKeys, _: &mut Setup) -> Result<(Self, Self::Link), Error> {
        let (left, right) = (MonoBuffers::empty(), MonoBuffers::empty());
        Ok((Self, BufferSlot(StereoBuffers { left, right })))
    }

    #[inline]
    fn lend<'a>(link: &'a mut Self::Link, cycle: Cycle<'a>) -> Self::Io<'a> {
        link.0.left = MonoBuffers::of(cycle, 0, 2);
        link.0.right = MonoBuffers::of(cycle, 1, 3);
        // SAFETY: only the lifetime changes. Any other buffers that the author may swap in are
        // valid for the same call of `run`, and the link is not read after `leave`.
        unsafe { &mut *(&raw mut link.0).cast() }
    }

    #[inline]
    fn leave(&mut self, link: &mut Self::Link, _: Cycle) {
        link.0.left.finish();
        link.0.right.finish();
    }
}
