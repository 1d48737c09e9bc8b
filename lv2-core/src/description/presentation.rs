//! The attributes by which editors show a number, and which do not reach the Turtle.

use super::{Attributes, PortProperty};
use crate::refuse;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Presentation {
    pub(crate) format: Option<fn(f32) -> Option<String>>,
    pub(crate) parse: Option<fn(&str) -> Option<f32>>,
    pub(crate) is_reversed: bool,
    midpoint: Option<f32>,
    /// The power of a knob's position that puts `midpoint` half way. `finish` works it out.
    pub(crate) exponent: Option<f32>,
}

impl Presentation {
    pub(super) const NONE: Self = Self {
        format: None,
        parse: None,
        is_reversed: false,
        midpoint: None,
        exponent: None,
    };
}

impl Attributes {
    #[doc(hidden)]
    pub const fn __format(mut self, format: fn(f32) -> Option<String>) -> Self {
        self.presentation.format = Some(format);
        self
    }

    #[doc(hidden)]
    pub const fn __parse(mut self, parse: fn(&str) -> Option<f32>) -> Self {
        self.presentation.parse = Some(parse);
        self
    }

    #[doc(hidden)]
    pub const fn __reversed(mut self, is_on: bool) -> Self {
        self.presentation.is_reversed = is_on;
        self
    }

    #[doc(hidden)]
    pub const fn __midpoint(mut self, value: f32) -> Self {
        self.presentation.midpoint = Some(value);
        self
    }

    #[track_caller]
    pub(super) const fn finish_presentation(mut self) -> Self {
        let (minimum, maximum) = self.bounds();
        let is_bounded = minimum.is_finite() && maximum.is_finite();
        if !is_bounded && (self.presentation.is_reversed || self.presentation.midpoint.is_some()) {
            refuse!(
                "`midpoint` and `reversed` need both bounds; add a range such as `range = 0.0..=1.0`"
            );
        }
        let Some(midpoint) = self.presentation.midpoint else {
            return self;
        };
        if self.has(PortProperty::Logarithmic) {
            refuse!("`midpoint` and `logarithmic` are two curves; remove one");
        }
        if self.numbers.steps.is_some() || self.has(PortProperty::Integer) {
            refuse!(
                "`midpoint` is for a continuous value; remove it, or make this an `f32` without `steps` or `integer`"
            );
        }
        let share = (midpoint as f64 - minimum) / (maximum - minimum);
        if !(share > 0.0 && share < 1.0) {
            refuse!(
                "`midpoint` is the value half way along the knob, so it lies between the bounds; change it"
            );
        }
        self.presentation.exponent = Some(-log2(share) as f32);
        self
    }
}

/// The binary logarithm of a number between 0 and 1, one bit at a time. That of `f64` is not `const`.
const fn log2(mut number: f64) -> f64 {
    let (mut logarithm, mut bit) = (0.0, 1.0);
    while number < 1.0 {
        (number, logarithm) = (number * 2.0, logarithm - 1.0);
    }
    while bit > f64::EPSILON {
        (number, bit) = (number * number, bit / 2.0);
        if number >= 2.0 {
            (number, logarithm) = (number / 2.0, logarithm + bit);
        }
    }
    logarithm
}
