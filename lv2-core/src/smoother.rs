//! Glides between values, so that a change does not click.

use crate::db_to_gain;
use crate::decibels::db_to_gain_without_call;

/// How many frames [`Smoother::fill`] works out at once.
const LANES: usize = 8;

/// The shape of a glide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Smoothing {
    /// The value changes by the same amount in each frame.
    Linear,
    /// The value changes by the same ratio in each frame, which suits a frequency. A glide
    /// to, from or across 0 is linear.
    Logarithmic,
    /// Fast at first and then slower, like a one-pole filter. When the time is up, 0.01% of the
    /// distance is left, and the value jumps to the target.
    Exponential,
}

/// Blends the channels of two frames: exactly `from` where `share` is 0, and exactly `to` where it
/// is 1.
///
/// ```
/// assert_eq!(lv2_sdk::crossfade([0.0, 1.0], [1.0, 0.0], 0.25), [0.25, 0.75]);
/// ```
#[inline]
pub fn crossfade<const N: usize>(from: [f32; N], to: [f32; N], share: f32) -> [f32; N] {
    match share {
        1.0 => to,
        0.0 => from,
        _ => std::array::from_fn(|channel| from[channel] + (to[channel] - from[channel]) * share),
    }
}

/// A value that glides to each new target in a fixed time, and then is exactly that target.
///
/// A port with this built in is [`Smoothed`](crate::Smoothed). Use this for a value that you derive,
/// such as a gain factor. None of its methods allocates, so they all suit the audio thread.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// let mut level = Smoother::new(Smoothing::Linear, 4.0, 1000.0);
/// level.glide_to(1.0);
/// assert_eq!([(); 5].map(|()| level.next()), [0.25, 0.5, 0.75, 1.0, 1.0]);
/// ```
#[derive(Clone, Debug)]
pub struct Smoother {
    /// In `f64`, so that a long glide does not drift. Each frame is `value * factor + offset`.
    value: f64,
    factor: f64,
    offset: f64,
    /// The length of the latest `skip`, and `factor` to that power. A plugin that works in stretches
    /// skips by the same length again and again.
    power: (usize, f64),
    target: f32,
    remaining: u32,
    length: u32,
    smoothing: Smoothing,
    is_reset: bool,
}

impl Smoother {
    /// Makes a smoother that rests at 0. Each glide takes `milliseconds`.
    pub fn new(smoothing: Smoothing, milliseconds: f32, sample_rate: f64) -> Self {
        Self {
            value: 0.0,
            factor: 1.0,
            offset: 0.0,
            power: (0, 1.0),
            target: 0.0,
            remaining: 0,
            length: (f64::from(milliseconds) * sample_rate / 1e3).round() as u32,
            smoothing,
            is_reset: false,
        }
    }

    /// Makes the next [`glide_to`](Self::glide_to) jump to its target. Call it in `activate`, so that
    /// the plugin does not start with a glide from an old value.
    pub fn reset(&mut self) {
        self.is_reset = true;
    }

    /// Goes to `value` at once.
    #[inline]
    pub fn jump_to(&mut self, value: f32) {
        (self.value, self.target, self.remaining) = (value.into(), value, 0);
        self.is_reset = false;
    }

    /// Starts a glide from the present value, unless `target` is the target already.
    pub fn glide_to(&mut self, target: f32) {
        if self.is_reset {
            return self.jump_to(target);
        }
        if target == self.target {
            return;
        }
        if self.length == 0 || !target.is_finite() || !self.value.is_finite() {
            return self.jump_to(target);
        }
        let (from, to, frames) = (self.value, f64::from(target), f64::from(self.length));
        (self.factor, self.offset) = match self.smoothing {
            Smoothing::Logarithmic if from * to > 0.0 => ((to / from).powf(frames.recip()), 0.0),
            Smoothing::Exponential => {
                let factor = 1e-4f64.powf(frames.recip());
                (factor, to * (1.0 - factor))
            }
            _ => (1.0, (to - from) / frames),
        };
        (self.target, self.remaining, self.power) = (target, self.length, (0, 1.0));
    }

    /// Moves on by one frame, and returns the new value.
    #[inline]
    #[allow(
        clippy::should_implement_trait,
        reason = "it never ends, so an `Option` would only be in the way"
    )]
    pub fn next(&mut self) -> f32 {
        if self.remaining > 1 {
            self.remaining -= 1;
            self.value = self.value * self.factor + self.offset;
            return self.value as f32;
        }
        if self.remaining == 1 {
            self.arrive();
        }
        self.target
    }

    /// Moves on by many frames at once, and returns the new value. Call it once for each short
    /// stretch of a block, if the value sets something that is slow to work out, such as a filter.
    pub fn skip(&mut self, frames: usize) -> f32 {
        if frames >= self.remaining as usize {
            self.arrive();
            return self.target;
        }
        self.remaining -= frames as u32;
        self.value = if self.factor == 1.0 {
            self.value + self.offset * frames as f64
        } else {
            if self.power.0 != frames {
                self.power = (frames, self.factor.powf(frames as f64));
            }
            let rest = self.offset / (1.0 - self.factor);
            rest + (self.value - rest) * self.power.1
        };
        self.get()
    }

    /// Moves on by one frame for each item of `values`, and writes that frame's value there.
    ///
    /// The values are those of [`next`](Self::next), but for rounding. Unlike a loop that calls
    /// `next`, both this and the loop that reads `values` can compile to vector code.
    ///
    /// ```
    /// # use lv2_sdk::prelude::*;
    /// let (mut level, mut values) = (Smoother::new(Smoothing::Linear, 4.0, 1000.0), [0.0; 5]);
    /// level.glide_to(1.0);
    /// level.fill(&mut values);
    /// assert_eq!(values, [0.25, 0.5, 0.75, 1.0, 1.0]);
    /// ```
    #[inline]
    pub fn fill(&mut self, values: &mut [f32]) {
        let gliding = self.fill_until_arrival(values);
        values[gliding..].fill(self.target);
    }

    /// Like [`fill`](Self::fill) for a value in decibels, but writes the gain factor of each value.
    ///
    /// It is much quicker than calling [`db_to_gain`] for each frame. The factors differ from that
    /// function's by less than 0.00001 dB during a glide, and not at all once the glide is over.
    ///
    /// ```
    /// # use lv2_sdk::prelude::*;
    /// let (mut decibels, mut gains) = (Smoother::new(Smoothing::Linear, 2.0, 1000.0), [0.0; 2]);
    /// decibels.glide_to(-40.0);
    /// decibels.fill_gain(&mut gains);
    /// assert!((gains[0] - 0.1).abs() < 1e-7 && gains[1] == db_to_gain(-40.0));
    /// ```
    #[inline]
    pub fn fill_gain(&mut self, gains: &mut [f32]) {
        let gliding = self.fill_until_arrival(gains);
        let (gliding, resting) = gains.split_at_mut(gliding);
        for value in gliding {
            *value = db_to_gain_without_call(*value);
        }
        if !resting.is_empty() {
            resting.fill(db_to_gain(self.target));
        }
    }

    /// Moves on by the length of `values`, but writes only the frames before the one that reaches the
    /// target. Returns how many those are.
    #[inline]
    fn fill_until_arrival(&mut self, values: &mut [f32]) -> usize {
        let gliding = values.len().min(self.remaining.saturating_sub(1) as usize);
        let (chunks, rest) = values[..gliding].as_chunks_mut::<LANES>();
        if !chunks.is_empty() {
            // Each frame of a chunk follows from the value before the chunk, so none waits for another.
            let (mut factors, mut offsets) = ([self.factor; LANES], [self.offset; LANES]);
            for lane in 1..LANES {
                factors[lane] = factors[lane - 1] * self.factor;
                offsets[lane] = offsets[lane - 1] * self.factor + self.offset;
            }
            self.remaining -= (chunks.len() * LANES) as u32;
            for chunk in chunks {
                for lane in 0..LANES {
                    chunk[lane] = (self.value * factors[lane] + offsets[lane]) as f32;
                }
                self.value = self.value * factors[LANES - 1] + offsets[LANES - 1];
            }
        }
        rest.fill_with(|| self.next());
        if gliding < values.len() {
            self.arrive();
        }
        gliding
    }

    /// The present value.
    #[inline]
    pub fn get(&self) -> f32 {
        self.value as f32
    }

    /// The value at which the glide ends.
    #[inline]
    pub fn target(&self) -> f32 {
        self.target
    }

    /// Whether the value has reached its target.
    #[inline]
    pub fn is_settled(&self) -> bool {
        self.remaining == 0
    }

    #[inline]
    fn arrive(&mut self) {
        (self.value, self.remaining) = (self.target.into(), 0);
    }
}

/// The smoother of a field. It keeps time however often the author's `run` calls `next`.
#[derive(Debug)]
pub struct Glide {
    /// What the author reads and moves on.
    pub smoother: Smoother,
    /// How many frames of the glide were left when the present `run` began.
    left_before_run: u32,
}

impl Glide {
    /// Rests at `value`, and jumps to its first target.
    pub fn new(mut smoother: Smoother, value: f32) -> Self {
        smoother.jump_to(value);
        smoother.reset();
        Self {
            smoother,
            left_before_run: 0,
        }
    }

    /// Starts a glide at the start of the present `run`, unless `target` is the target already.
    pub fn glide_to(&mut self, target: f32) {
        if self.smoother.is_reset || target != self.smoother.target {
            self.smoother.glide_to(target);
            self.left_before_run = self.smoother.remaining;
        }
    }

    /// Follows a `run` of so many frames, and skips those for which it did not call `next`.
    #[inline]
    pub fn catch_up(&mut self, frames: usize) {
        if !self.smoother.is_settled() {
            let taken = self.left_before_run.saturating_sub(self.smoother.remaining);
            self.smoother.skip(frames.saturating_sub(taken as usize));
            self.left_before_run = self.smoother.remaining;
        }
    }
}
