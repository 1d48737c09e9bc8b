//! One channel through an effect.

use std::marker::PhantomData;
use std::slice;

use super::through::{ThroughKeys, channel, output, side};
use crate::extend::{Cycle, Description, Direction, Field, Setup};
use crate::{AudioIn, Error, GroupClass};

/// An audio input with its output. `audio: Mono` makes the ports `audio_in` and `audio_out`.
///
/// In `io` it is a [`MonoBuffers`]. If `run` leaves that alone, the input passes through.
#[derive(Debug)]
#[non_exhaustive]
pub struct Mono;

/// One channel's signal, which `run` changes. It behaves the same whether the host gave the input
/// and the output one buffer or two.
pub struct MonoBuffers<'a> {
    /// Where the signal is now. It equals `output`, or does not overlap it.
    input: *const f32,
    output: *mut f32,
    frames: usize,
    lifetime: PhantomData<&'a mut [f32]>,
}

crate::__opaque_debug!(MonoBuffers<'_>);

impl MonoBuffers<'_> {
    /// Replaces each sample, in order, with what `process` makes of it. Nothing is copied.
    #[inline]
    pub fn map(&mut self, mut process: impl FnMut(f32) -> f32) {
        match self.split() {
            (Some(input), output) => map_into(input, output, process),
            (None, samples) => samples
                .iter_mut()
                .for_each(|sample| *sample = process(*sample)),
        }
    }

    /// The signal so far: the input, until something has changed it.
    #[inline]
    pub fn samples(&self) -> &[f32] {
        // SAFETY: it is valid for the piece, and `&self` keeps any mutable slice of it from existing.
        unsafe { slice::from_raw_parts(self.input, self.frames) }
    }

    /// The signal, to change in place. Where the buffers are separate, the first call copies it.
    #[inline]
    pub fn samples_mut(&mut self) -> &mut [f32] {
        let (input, output) = self.split();
        if let Some(input) = input {
            output.copy_from_slice(input);
        }
        output
    }

    /// The output, and the input if the signal is still there. The caller must then move it over.
    #[inline]
    pub(super) fn split(&mut self) -> (Option<&[f32]>, &mut [f32]) {
        let input = std::mem::replace(&mut self.input, self.output);
        // SAFETY: both are valid for the piece, and an output overlaps no port but its own input,
        // which it then equals.
        unsafe {
            (
                (input != self.input).then(|| slice::from_raw_parts(input, self.frames)),
                slice::from_raw_parts_mut(self.output, self.frames),
            )
        }
    }

    /// Ends a piece, passing an untouched signal through.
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

/// As arguments, the slices are known not to alias, so the loop vectorises without checks.
#[inline]
fn map_into(input: &[f32], output: &mut [f32], mut process: impl FnMut(f32) -> f32) {
    for (input, output) in input.iter().zip(output) {
        *output = process(*input);
    }
}

// SAFETY: the output is declared to be in place of the input, which is what `MonoBuffers` allows for.
unsafe impl Field for Mono {
    type Keys = ThroughKeys;
    type Link = Parked<MonoBuffers<'static>>;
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
        Ok((Self, Parked(MonoBuffers::empty())))
    }

    #[inline]
    fn lend<'a>(link: &'a mut Self::Link, cycle: Cycle<'a>) -> Self::Io<'a> {
        link.0 = MonoBuffers::of(cycle, 0, 1);
        // SAFETY: only the lifetime changes. What the author may swap in is valid for the same piece,
        // and the link is not read after `leave`.
        unsafe { &mut *(&raw mut link.0).cast() }
    }

    #[inline]
    fn leave(&mut self, link: &mut Self::Link, _: Cycle) {
        link.0.finish();
    }
}

/// Where lent buffers live, so that `io.audio` is a reference and needs no `mut io`.
pub struct Parked<T>(pub(super) T);
