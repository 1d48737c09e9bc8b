//! Two channels through an effect.

use super::mono::Parked;
use super::through::{ThroughKeys, channel, output, side};
use crate::extend::{Cycle, Description, Direction, Field, Setup};
use crate::{AudioIn, Error, GroupClass, MonoBuffers};

/// Two audio inputs with their outputs. `audio: Stereo` makes the ports `audio_in_left`,
/// `audio_in_right`, `audio_out_left` and `audio_out_right`.
///
/// In `io` it is a [`StereoBuffers`]. If `run` leaves that alone, the input passes through.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stereo;

/// Two channels' signals, which `run` changes together or one by one.
#[non_exhaustive]
pub struct StereoBuffers<'a> {
    /// The left channel.
    pub left: MonoBuffers<'a>,
    /// The right channel.
    pub right: MonoBuffers<'a>,
}

crate::__opaque_debug!(StereoBuffers<'_>);

impl StereoBuffers<'_> {
    /// Replaces each frame, in order, with what `process` makes of it.
    #[inline]
    pub fn map(&mut self, process: impl FnMut([f32; 2]) -> [f32; 2]) {
        match (self.left.split(), self.right.split()) {
            ((Some(left_in), left), (Some(right_in), right)) => {
                map_into(left_in, right_in, left, right, process)
            }
            ((left_in, left), (right_in, right)) => {
                // One channel may be in place and the other not, though hosts seldom do that.
                left_in.inspect(|input| left.copy_from_slice(input));
                right_in.inspect(|input| right.copy_from_slice(input));
                map_in_place(left, right, process);
            }
        }
    }

    /// The signals so far: the inputs, until something has changed them.
    #[inline]
    pub fn samples(&self) -> [&[f32]; 2] {
        [self.left.samples(), self.right.samples()]
    }

    /// The signals, to change in place. Where the buffers are separate, the first call copies them.
    #[inline]
    pub fn samples_mut(&mut self) -> [&mut [f32]; 2] {
        [self.left.samples_mut(), self.right.samples_mut()]
    }
}

#[inline]
fn map_into(
    left_in: &[f32],
    right_in: &[f32],
    left: &mut [f32],
    right: &mut [f32],
    mut process: impl FnMut([f32; 2]) -> [f32; 2],
) {
    let inputs = left_in.iter().zip(right_in);
    for ((left_in, right_in), (left, right)) in inputs.zip(left.iter_mut().zip(right)) {
        [*left, *right] = process([*left_in, *right_in]);
    }
}

#[inline]
fn map_in_place(
    left: &mut [f32],
    right: &mut [f32],
    mut process: impl FnMut([f32; 2]) -> [f32; 2],
) {
    for (left, right) in left.iter_mut().zip(right) {
        [*left, *right] = process([*left, *right]);
    }
}

// SAFETY: each output is declared to be in place of its own input, as `MonoBuffers` allows for.
unsafe impl Field for Stereo {
    type Keys = ThroughKeys;
    type Link = Parked<StereoBuffers<'static>>;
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
        Ok((Self, Parked(StereoBuffers { left, right })))
    }

    #[inline]
    fn lend<'a>(link: &'a mut Self::Link, cycle: Cycle<'a>) -> Self::Io<'a> {
        link.0.left = MonoBuffers::of(cycle, 0, 2);
        link.0.right = MonoBuffers::of(cycle, 1, 3);
        // SAFETY: only the lifetime changes. What the author may swap in is valid for the same piece,
        // and the link is not read after `leave`.
        unsafe { &mut *(&raw mut link.0).cast() }
    }

    #[inline]
    fn leave(&mut self, link: &mut Self::Link, _: Cycle) {
        link.0.left.finish();
        link.0.right.finish();
    }
}
