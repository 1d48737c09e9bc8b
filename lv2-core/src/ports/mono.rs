//! A mono audio input paired with its output, for effects.

use std::marker::PhantomData;
use std::slice;

use super::through::{ThroughKeys, channel, output, side};
use crate::extend::{Cycle, Description, Direction, Field, Setup};
use crate::{AudioIn, Error, GroupClass};

/// The audio input and output of a mono effect. A field `audio: Mono` makes the ports `audio_in`
/// and `audio_out`.
///
/// In `run`, on the audio thread, `io.audio` is a [`MonoBuffers`]. If `run` does not change the
/// samples, the input is passed to the output as it is.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:clip")]
/// struct Clip {
///     #[port]
///     audio: Mono,
/// }
///
/// impl Process for Clip {
///     fn run(&mut self, io: Io<Self>) {
///         io.audio.map(|sample| sample.clamp(-0.5, 0.5));
///     }
/// }
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Mono;

/// The samples of one audio channel during a call of `run`, on the audio thread. They start as the
/// input, and whatever they are when `run` returns is the output.
///
/// This behaves the same whether the host gave the input and the output one buffer or two. See
/// [`Mono`] for an example.
pub struct MonoBuffers<'a> {
    /// The buffer that holds the current samples. It either equals `output` or does not overlap it.
    input: *const f32,
    output: *mut f32,
    frames: usize,
    lifetime: PhantomData<&'a mut [f32]>,
}

crate::__opaque_debug!(MonoBuffers<'_>);

impl MonoBuffers<'_> {
    /// Calls `process` on each sample in order, and replaces the sample with the result. This never
    /// needs to copy the buffer.
    #[inline]
    pub fn map(&mut self, mut process: impl FnMut(f32) -> f32) {
        let call = caller();
        match self.split() {
            (Some(input), output) => map_into(input, output, &mut process, &call),
            (None, samples) => map_in_place(samples, &mut process, &call),
        }
    }

    /// The channel's current samples. They are the input, with any changes made so far in this
    /// `run`.
    #[inline]
    pub fn samples(&self) -> &[f32] {
        // SAFETY: the buffer is valid for this call of `run`, and no mutable slice of it can exist
        // while `self` is borrowed.
        unsafe { slice::from_raw_parts(self.input, self.frames) }
    }

    /// The channel's current samples, to change in place. What you leave there is the output. If
    /// the host gave separate buffers, the first call copies the input to the output.
    #[inline]
    pub fn samples_mut(&mut self) -> &mut [f32] {
        let (input, output) = self.split();
        if let Some(input) = input {
            output.copy_from_slice(input);
        }
        output
    }

    /// Returns the input buffer, if the current samples are still there and not in the output
    /// buffer, and the output buffer. If an input is returned, the caller must fill the output from
    /// it, since the output counts as current from then on.
    #[inline]
    pub(super) fn split(&mut self) -> (Option<&[f32]>, &mut [f32]) {
        let input = std::mem::replace(&mut self.input, self.output);
        // SAFETY: both buffers are valid for this call of `run`. An output overlaps no port but its
        // own input, and then the two are equal and only one slice is made.
        unsafe {
            (
                (input != self.input).then(|| slice::from_raw_parts(input, self.frames)),
                slice::from_raw_parts_mut(self.output, self.frames),
            )
        }
    }

    /// Copies the input to the output if the author's `run` did not write the output.
    #[inline]
    pub(super) fn finish(&mut self) {
        self.samples_mut();
    }

    pub(super) const fn empty() -> Self {
        Self {
            input: std::ptr::dangling(),
            output: std::ptr::dangling_mut(),
            frames: 0,
            lifetime: PhantomData,
        }
    }

    #[inline]
    pub(super) fn of(cycle: Cycle, input: usize, output: usize) -> Self {
        Self {
            input: cycle.signal(input).cast_const().cast(),
            output: cycle.signal(output).cast(),
            frames: cycle.end() - cycle.start(),
            lifetime: PhantomData,
        }
    }
}

/// A function that calls the author's closure `F` on a sample or a frame.
pub(super) type Caller<F, T> = fn(&mut F, T) -> T;

/// LLVM inlines a long closure only if it has a single caller, and `map` has two loops. So both call it
/// through this pointer. The closure is inlined into the function first, and the function into each
/// loop once LLVM sees through the pointer. The closure then becomes part of the AVX2 cycle.
#[inline(always)]
pub(super) fn caller<T, F: FnMut(T) -> T>() -> Caller<F, T> {
    #[inline(always)]
    fn call<T, F: FnMut(T) -> T>(process: &mut F, input: T) -> T {
        process(input)
    }
    call
}

/// Writes the result of `process` for each input sample to `output`. This is a function of its own
/// because slices that are arguments are known not to alias, so the loop vectorises without checks.
#[inline]
fn map_into<F>(input: &[f32], output: &mut [f32], process: &mut F, call: &Caller<F, f32>) {
    for (input, output) in input.iter().zip(output) {
        *output = call(process, *input);
    }
}

#[inline]
fn map_in_place<F>(samples: &mut [f32], process: &mut F, call: &Caller<F, f32>) {
    for sample in samples {
        *sample = call(process, *sample);
    }
}

// SAFETY: the description lets the output share the input's buffer, and `MonoBuffers` handles that
// case.
unsafe impl Field for Mono {
    type Keys = ThroughKeys;
    type Link = BufferSlot<MonoBuffers<'static>>;
    type Io<'a> = &'a mut MonoBuffers<'a>;

    const KEYS: ThroughKeys = ThroughKeys::NEW;
    const DESCRIPTION: &'static Description = &Description::parts(&[
        (
            &side(Direction::Input, GroupClass::Mono),
            &Description::group(&[(&channel("in", "In"), AudioIn::DESCRIPTION)]),
        ),
        (
            &side(Direction::Output, GroupClass::Mono),
            &Description::group(&[(&channel("out", "Out"), &output(1))]),
        ),
    ]);

    fn new(_: &'static ThroughKeys, _: &mut Setup) -> Result<(Self, Self::Link), Error> {
        Ok((Self, BufferSlot(MonoBuffers::empty())))
    }

    #[inline]
    fn lend<'a>(link: &'a mut Self::Link, cycle: Cycle<'a>) -> Self::Io<'a> {
        link.0 = MonoBuffers::of(cycle, 0, 1);
        // SAFETY: only the lifetime changes. Any other `MonoBuffers` that the author may swap in is
        // valid for the same call of `run`, and the link is not read after `leave`.
        unsafe { &mut *(&raw mut link.0).cast() }
    }

    #[inline]
    fn leave(&mut self, link: &mut Self::Link, _: Cycle) {
        link.0.finish();
    }
}

/// Stores the `MonoBuffers` or `StereoBuffers` that `run` borrows. This makes `io.audio` a mutable
/// reference, so the author need not declare `mut io`.
pub struct BufferSlot<T>(pub(super) T);
