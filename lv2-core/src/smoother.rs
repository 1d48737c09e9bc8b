//! Glides between values, so that a change does not click.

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
        (self.target, self.remaining) = (target, self.length);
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

    /// Moves on by many frames at once, and returns the new value.
    pub fn skip(&mut self, frames: usize) -> f32 {
        if frames >= self.remaining as usize {
            self.arrive();
            return self.target;
        }
        self.remaining -= frames as u32;
        let frames = frames as f64;
        self.value = if self.factor == 1.0 {
            self.value + self.offset * frames
        } else {
            let rest = self.offset / (1.0 - self.factor);
            rest + (self.value - rest) * self.factor.powf(frames)
        };
        self.get()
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
