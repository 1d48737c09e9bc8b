//! A state-variable filter with trapezoidal integrators, which stays stable while it is retuned.

use std::f64::consts::{LN_10, PI};

use lv2_sdk::prelude::*;
use wide::f64x2;

/// What a filter does to the spectrum.
#[derive(Choice, Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Lifts or cuts around the frequency.
    Bell,
    /// Lifts or cuts below the frequency.
    LowShelf,
    /// Lifts or cuts above the frequency.
    HighShelf,
    /// Removes what is below the frequency, by 12 dB an octave.
    #[choice(name = "High-pass")]
    HighPass,
    /// Removes what is above the frequency, by 12 dB an octave.
    #[choice(name = "Low-pass")]
    LowPass,
    /// Removes the frequency.
    Notch,
}

/// The frequency response that a filter is to have.
pub struct Tuning {
    /// The gain of each integrator.
    step: f64,
    damping: f64,
    /// The weights of the input, the band-pass signal and the low-pass signal in the output.
    mix: [f64; 3],
}

impl Tuning {
    /// `frequency` is a fraction of the sample rate, and `gain` is in decibels.
    pub fn new(shape: Shape, frequency: f64, gain: f64, q: f64) -> Self {
        // At a low sample rate the control can exceed the Nyquist frequency, so stay just below
        // that.
        let step = (PI * frequency.min(0.499)).tan();
        // The square root of the gain factor.
        let a = (gain * (LN_10 / 40.0)).exp();
        let (step, damping) = match shape {
            Shape::Bell => (step, 1.0 / (q * a)),
            Shape::LowShelf => (step / a.sqrt(), 1.0 / q),
            Shape::HighShelf => (step * a.sqrt(), 1.0 / q),
            Shape::HighPass | Shape::LowPass | Shape::Notch => (step, 1.0 / q),
        };
        let mix = match shape {
            Shape::Bell => [1.0, damping * (a * a - 1.0), 0.0],
            Shape::LowShelf => [1.0, damping * (a - 1.0), a * a - 1.0],
            Shape::HighShelf => [a * a, damping * (1.0 - a) * a, 1.0 - a * a],
            Shape::HighPass => [1.0, -damping, -1.0],
            Shape::LowPass => [0.0, 0.0, 1.0],
            Shape::Notch => [1.0, -damping, 0.0],
        };
        Self { step, damping, mix }
    }

    /// Returns the gain in decibels at `frequency`, which is a fraction of the sample rate.
    pub fn response(&self, frequency: f64) -> f64 {
        let ratio = (PI * frequency.min(0.499)).tan() / self.step;
        let (real, imaginary) = (1.0 - ratio * ratio, self.damping * ratio);
        let [input, band, low] = self.mix;
        let output = (input * real + low).hypot(input * imaginary + band * ratio);
        20.0 * (output / real.hypot(imaginary)).max(1e-9).log10()
    }

    /// Multiplies the filter's equations out, so that [`Filter::process`] gets its output and its next
    /// state straight from its input and its state. Few of its steps then wait for one another.
    fn coefficients(&self) -> [f64x2; 6] {
        let (step, [input, band, low]) = (self.step, self.mix);
        let feedback = 1.0 / (1.0 + step * (step + self.damping));
        let (once, twice) = (feedback * step, feedback * step * step);
        let direct = band * once + low * twice;
        let state = [2.0 * feedback - 1.0, 2.0 * once, 2.0 * twice];
        let output = [input + direct, band * feedback + low * once, low - direct];
        std::array::from_fn(|it| f64x2::splat([state, output].as_flattened()[it]))
    }
}

/// One second-order filter. Each vector holds a number for the left channel and one for the right.
#[derive(Default)]
pub struct Filter {
    coefficients: [f64x2; 6],
    /// What [`glide`](Self::glide) adds to each coefficient.
    slopes: [f64x2; 6],
    /// The state of the two integrators.
    memory: [f64x2; 2],
}

impl Filter {
    /// Takes a tuning at once.
    pub fn jump_to(&mut self, tuning: &Tuning) {
        (self.coefficients, self.slopes) = (tuning.coefficients(), Default::default());
    }

    /// Makes the next `frames` calls of [`glide`](Self::glide) lead to a tuning in a straight line. No
    /// tuning lets the state grow, so no point between two of them does.
    pub fn glide_to(&mut self, tuning: &Tuning, frames: usize) {
        let (targets, share) = (tuning.coefficients(), 1.0 / frames as f64);
        self.slopes = std::array::from_fn(|it| (targets[it] - self.coefficients[it]) * share);
    }

    /// Moves the coefficients on by one frame.
    pub fn glide(&mut self) {
        for (coefficient, slope) in self.coefficients.iter_mut().zip(self.slopes) {
            *coefficient += slope;
        }
    }

    pub fn process(&mut self, input: f64x2) -> f64x2 {
        let [keep, once, twice, of_input, of_first, of_second] = self.coefficients;
        let [first, second] = self.memory;
        let difference = input - second;
        self.memory = [
            keep * first + once * difference,
            second + once * first + twice * difference,
        ];
        of_first * first + of_second * second + of_input * input
    }

    /// Zeroes any filter state that is tiny, before it decays into slow denormal numbers. It also
    /// zeroes state that is NaN or infinite, so that the filter recovers from bad input.
    pub fn tidy(&mut self) {
        for state in &mut self.memory {
            *state &= state.is_finite() & state.abs().simd_gt(f64x2::splat(1e-30));
        }
    }
}
