//! A property that glides.

use lv2_core::__private::Glide;
use lv2_core::extend::{Entry, Field, Wrapper, wrapper_field};
use lv2_core::{Error, Host};

use crate::{Property, PropertyKeys};

/// A `#[property]` field: an `f32` [`Property`] that glides to each new value, so that moving it makes
/// no zipper noise. It takes the keys of that property, and `smoothing` and `smoothing_ms`.
///
/// In `run`, call [`next`](Self::next) once a frame, [`fill`](Self::fill) or [`skip`](Self::skip) once
/// for each stretch of frames, or [`get`](Self::get) once a block: the glide takes the same time in each
/// case. A glide starts at the frame of the host's message. There is none to the first value after
/// `activate`.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// use lv2_sdk::patch::SmoothedProperty;
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:fader")]
/// struct Fader {
///     #[property(range = 0.0..=1.0, default = 1.0, smoothing_ms = 10.0)]
///     level: SmoothedProperty,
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
pub struct SmoothedProperty {
    property: Property<f32>,
    glide: Glide,
}

impl SmoothedProperty {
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
    /// [`Smoother::fill_gain`](lv2_core::Smoother::fill_gain).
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

    /// The property without smoothing. Its value is the one at which the glide ends.
    #[inline]
    pub fn target(&self) -> &Property<f32> {
        &self.property
    }

    /// Starts a glide to `value`, which is clamped to the range, and tells the host. It returns false,
    /// and changes nothing, for NaN.
    pub fn set(&mut self, value: f32) -> bool {
        let is_taken = self.property.set(value);
        self.__after_set();
        is_taken
    }
}

impl Wrapper for SmoothedProperty {
    type Inner = Property<f32>;

    const KEYS: PropertyKeys<f32> = {
        let mut keys = <Property<f32> as Field>::KEYS;
        keys.attributes = keys.attributes.__glides();
        keys
    };

    fn wrap(property: Property<f32>, entry: Entry, host: &Host) -> Result<Self, Error> {
        let smoother = entry.attributes().__smoother(host.sample_rate());
        let glide = Glide::new(smoother, property.get());
        Ok(Self { property, glide })
    }

    #[inline]
    fn inner(&mut self) -> &mut Property<f32> {
        &mut self.property
    }

    fn after_activate(&mut self) {
        self.glide.smoother.reset();
    }

    #[inline]
    fn before_run(&mut self) {
        if self.property.changed() {
            self.__after_set();
        }
    }

    #[inline]
    fn after_run(&mut self, frames: usize) {
        self.glide.catch_up(frames);
    }

    fn __after_set(&mut self) {
        self.glide.glide_to(self.property.get());
    }
}

wrapper_field!(SmoothedProperty);
