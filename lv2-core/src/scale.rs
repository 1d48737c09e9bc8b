//! Converts between a control's value, a slider's position and a step.

/// The range, curve and steps of a control or a numeric property. It converts between values and the
/// positions of a knob, on any thread.
///
/// Every method takes any number, NaN included, and returns one that is in range.
///
/// ```
/// # use lv2_sdk::extend::{Attributes, PortProperty};
/// # let keys = Attributes::new(None).range(20.0, 20_000.0).property(PortProperty::Logarithmic, true);
/// # let scale = keys.scale(48_000.0);
/// // The scale of `#[port(range = 20.0..=20_000.0, logarithmic)]`.
/// assert_eq!(scale.denormalize(1.0 / 3.0).round(), 200.0);
/// assert_eq!(scale.clamp(5.0), 20.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    minimum: f32,
    maximum: f32,
    curve: Curve,
}

/// Each variant has its own flags, so that a `Control` stays at 32 bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Curve {
    /// What hosts know. `steps` is 0 where the control is continuous.
    Standard {
        steps: u32,
        is_logarithmic: bool,
        is_reversed: bool,
    },
    /// The share of the range is the position raised to `exponent`.
    Skewed { exponent: f32, is_reversed: bool },
}

impl Scale {
    pub(crate) fn new(
        [minimum, maximum]: [f32; 2],
        is_logarithmic: bool,
        steps: Option<u32>,
        exponent: Option<f32>,
        is_reversed: bool,
    ) -> Self {
        let curve = match exponent {
            Some(exponent) => Curve::Skewed {
                exponent,
                is_reversed,
            },
            None => Curve::Standard {
                steps: steps.filter(|&steps| steps != u32::MAX).unwrap_or(0),
                // A bound can round to 0 when it is scaled by the sample rate.
                is_logarithmic: is_logarithmic && minimum != 0.0 && maximum != 0.0,
                is_reversed,
            },
        };
        Self {
            minimum,
            maximum,
            curve,
        }
    }

    /// The lowest value, which is `f32::MIN` if the control has no minimum.
    pub fn minimum(self) -> f32 {
        self.minimum
    }

    /// The highest value, which is `f32::MAX` if the control has no maximum.
    pub fn maximum(self) -> f32 {
        self.maximum
    }

    /// Whether the curve is logarithmic, so that equal ratios are equal distances on a slider.
    pub fn is_logarithmic(self) -> bool {
        matches!(
            self.curve,
            Curve::Standard {
                is_logarithmic: true,
                ..
            }
        )
    }

    /// How many values the control offers, both bounds included, or `None` if it is continuous.
    pub fn steps(self) -> Option<u32> {
        match self.curve {
            Curve::Standard {
                steps: steps @ 1.., ..
            } => Some(steps),
            _ => None,
        }
    }

    /// The value in range that is nearest to `value`. NaN gives the minimum.
    #[inline]
    pub fn clamp(self, value: f32) -> f32 {
        value.max(self.minimum).min(self.maximum)
    }

    /// The position of a knob that shows `value`, from 0 to 1. It follows the keys `logarithmic`,
    /// `midpoint` and `reversed`.
    pub fn normalize(self, value: f32) -> f32 {
        self.mirrored(self.position(value)) as f32
    }

    /// The value of a knob at `position`, from 0 to 1. It is the inverse of [`normalize`](Self::normalize).
    pub fn denormalize(self, position: f32) -> f32 {
        self.value_at(self.mirrored(position.into()))
    }

    /// The number of the step that is nearest to `value`. Step 0 is the minimum, and is the only step
    /// of a continuous control.
    pub fn nearest_step(self, value: f32) -> u32 {
        (self.position(value) * self.last_step()).round() as u32
    }

    /// The value of the step with this number.
    pub fn at_step(self, step: u32) -> f32 {
        self.value_at(f64::from(step) / self.last_step())
    }

    fn last_step(self) -> f64 {
        self.steps().map_or(0, |steps| steps - 1).into()
    }

    fn mirrored(self, position: f64) -> f64 {
        let (Curve::Standard { is_reversed, .. } | Curve::Skewed { is_reversed, .. }) = self.curve;
        if is_reversed {
            1.0 - position
        } else {
            position
        }
    }

    fn position(self, value: f32) -> f64 {
        let [low, high, value] = [self.minimum, self.maximum, self.clamp(value)].map(f64::from);
        let share = (value - low) / (high - low);
        match self.curve {
            _ if low == high => 0.0,
            Curve::Skewed { exponent, .. } => share.powf(f64::from(exponent).recip()),
            _ if self.is_logarithmic() => (value / low).ln() / (high / low).ln(),
            _ => share,
        }
    }

    fn value_at(self, position: f64) -> f32 {
        let [low, high] = [self.minimum, self.maximum].map(f64::from);
        // NaN, and a position before the start, end at the minimum.
        let value = match self.curve {
            _ if position >= 1.0 => high,
            Curve::Skewed { exponent, .. } => {
                low + (high - low) * position.max(0.0).powf(exponent.into())
            }
            _ if self.is_logarithmic() => low * (high / low).powf(position),
            _ => low + (high - low) * position,
        };
        self.clamp(value as f32)
    }
}
