//! A control input that glides.

use super::ControlKeys;
use super::control_keys::preset_value;
use crate::access::Access;
use crate::extend::{Attributes, Cycle, Description, Direction, Field, Setup};
use crate::smoother::Glide;
use crate::{Control, Error, Value, keys};

/// An `f32` control that glides to each new value, so that moving it makes no zipper noise. Its
/// keys are [`SmoothedKeys`].
///
/// In `run`, call [`next`](Self::next) once a frame, [`fill`](Self::fill) or [`skip`](Self::skip) once
/// for each stretch of frames, or [`get`](Self::get) once a block: the glide takes the same time in each
/// case. There is no glide to the first value after `activate`.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:fader")]
/// struct Fader {
///     #[port(range = 0.0..=1.0, default = 1.0, smoothing_ms = 10.0)]
///     level: Smoothed,
///     #[port]
///     audio: Mono,
/// }
///
/// impl Process for Fader {
///     fn run(&mut self, io: Io<Self>) {
///         io.audio.map(|sample| sample * self.level.next());
///     }
/// }
/// ```
#[derive(Debug)]
pub struct Smoothed {
    control: Control<f32>,
    glide: Glide,
}

impl Smoothed {
    /// Moves on by one frame, and returns the new value.
    #[inline]
    #[allow(
        clippy::should_implement_trait,
        reason = "it never ends, so an `Option` would only be in the way"
    )]
    pub fn next(&mut self) -> f32 {
        self.glide.smoother.next()
    }

    /// Moves on by many frames at once, and returns the new value. Call it once for each short
    /// stretch of a block, if the value sets something that is slow to work out, such as a filter.
    pub fn skip(&mut self, frames: usize) -> f32 {
        self.glide.smoother.skip(frames)
    }

    /// Moves on by one frame for each item of `values`, and writes that frame's value there. A loop
    /// that reads them can compile to vector code, which one that calls [`next`](Self::next) cannot.
    #[inline]
    pub fn fill(&mut self, values: &mut [f32]) {
        self.glide.smoother.fill(values);
    }

    /// Like [`fill`](Self::fill) for a value in decibels, but writes the gain factor of each value. See
    /// [`Smoother::fill_gain`](crate::Smoother::fill_gain).
    #[inline]
    pub fn fill_gain(&mut self, gains: &mut [f32]) {
        self.glide.smoother.fill_gain(gains);
    }

    /// The value that the glide has reached.
    #[inline]
    pub fn get(&self) -> f32 {
        self.glide.smoother.get()
    }

    /// Whether the glide is over.
    #[inline]
    pub fn is_settled(&self) -> bool {
        self.glide.smoother.is_settled()
    }

    /// The control without smoothing. Its value is the one at which the glide ends.
    #[inline]
    pub fn target(&self) -> &Control<f32> {
        &self.control
    }
}

// SAFETY: its one port is that of the `Control` inside.
unsafe impl Field for Smoothed {
    type Keys = SmoothedKeys;
    type Link = ();
    type Io<'a> = ();

    const KEYS: SmoothedKeys = SmoothedKeys {
        attributes: ControlKeys::<f32>::new(Direction::Input)
            .attributes
            .__glides(),
    };
    const DESCRIPTION: &'static Description = Control::<f32>::DESCRIPTION;

    fn new(keys: &'static SmoothedKeys, setup: &mut Setup) -> Result<(Self, ()), Error> {
        let smoother = keys.attributes.__smoother(setup.host().sample_rate());
        let control = Control::start(&keys.attributes, setup);
        let glide = Glide::new(smoother, control.get());
        Ok((Self { control, glide }, ()))
    }

    fn activate(&mut self, _: &mut ()) {
        self.control.activate(&mut ());
        self.glide.smoother.reset();
    }

    #[inline]
    fn begin(&mut self, _: &mut (), cycle: Cycle) {
        self.control.begin(&mut (), cycle);
        if self.control.changed() {
            self.glide.glide_to(self.control.get());
        }
    }

    #[inline]
    fn lend<'a>(_: &'a mut (), _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, _: &mut (), cycle: Cycle) {
        self.control.leave(&mut (), cycle);
        self.glide.catch_up(cycle.end() - cycle.start());
    }

    fn __access(&mut self, node: usize, access: &mut Access) {
        self.control.__access(node, access);
    }
}

/// The keys of [`Smoothed`]: those of an `f32` control, and two for the glide.
#[derive(Clone, Copy, Debug)]
pub struct SmoothedKeys {
    attributes: Attributes,
}

impl SmoothedKeys {
    keys!(base, named, port, display, control, kept, number, float);
    keys!(presentation, array, glide);

    #[doc(hidden)]
    #[track_caller]
    pub const fn __preset(&self, value: f32) -> Value {
        preset_value(&self.attributes, value as f64)
    }
}
