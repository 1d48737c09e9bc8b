//! A state-variable filter with trapezoidal integrators, which stays stable while it is retuned.

use std::f64::consts::PI;

use lv2_sdk::prelude::*;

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

/// One second-order filter for two channels.
#[derive(Default)]
pub struct Filter {
    /// The gain of each integrator.
    step: f64,
    /// The factor that solves the feedback loop through both integrators without a frame of delay.
    feedback: f64,
    /// The weights of the input, the band-pass signal and the low-pass signal in the output.
    mix: [f64; 3],
    /// The state of the two integrators, for each channel.
    memory: [[f64; 2]; 2],
}

impl Filter {
    /// Computes the filter's coefficients. `frequency` is a fraction of the sample rate, and `gain`
    /// is in decibels.
    pub fn tune(&mut self, shape: Shape, frequency: f64, gain: f64, q: f64) {
        // At a low sample rate the control can exceed the Nyquist frequency, so stay just below
        // that.
        let step = (PI * frequency.min(0.499)).tan();
        // The square root of the gain factor.
        let a = 10f64.powf(gain / 40.0);
        let (step, damping) = match shape {
            Shape::Bell => (step, 1.0 / (q * a)),
            Shape::LowShelf => (step / a.sqrt(), 1.0 / q),
            Shape::HighShelf => (step * a.sqrt(), 1.0 / q),
            Shape::HighPass | Shape::LowPass | Shape::Notch => (step, 1.0 / q),
        };
        self.mix = match shape {
            Shape::Bell => [1.0, damping * (a * a - 1.0), 0.0],
            Shape::LowShelf => [1.0, damping * (a - 1.0), a * a - 1.0],
            Shape::HighShelf => [a * a, damping * (1.0 - a) * a, 1.0 - a * a],
            Shape::HighPass => [1.0, -damping, -1.0],
            Shape::LowPass => [0.0, 0.0, 1.0],
            Shape::Notch => [1.0, -damping, 0.0],
        };
        (self.step, self.feedback) = (step, 1.0 / (1.0 + step * (step + damping)));
    }

    /// Returns the filter's gain in decibels at `frequency`, which is a fraction of the sample
    /// rate.
    #[cfg(any(test, feature = "ui"))]
    pub fn response(&self, frequency: f64) -> f64 {
        let damping = (1.0 / self.feedback - 1.0) / self.step - self.step;
        let ratio = (PI * frequency.min(0.499)).tan() / self.step;
        let (real, imaginary) = (1.0 - ratio * ratio, damping * ratio);
        let [input, band, low] = self.mix;
        let output = (input * real + low).hypot(input * imaginary + band * ratio);
        20.0 * (output / real.hypot(imaginary)).max(1e-9).log10()
    }

    pub fn process(&mut self, frame: [f64; 2]) -> [f64; 2] {
        std::array::from_fn(|channel| {
            let (input, [first, second]) = (frame[channel], self.memory[channel]);
            let band = self.feedback * (first + self.step * (input - second));
            let low = second + self.step * band;
            self.memory[channel] = [2.0 * band - first, 2.0 * low - second];
            self.mix[0] * input + self.mix[1] * band + self.mix[2] * low
        })
    }

    /// Zeroes any filter state that is tiny, before it decays into slow denormal numbers. It also
    /// zeroes state that is NaN or infinite, so that the filter recovers from bad input.
    pub fn tidy(&mut self) {
        for value in self.memory.as_flattened_mut() {
            if !value.is_finite() || value.abs() < 1e-30 {
                *value = 0.0;
            }
        }
    }
}
