//! Between a control's value, a slider's position and a step.

/// The range of a control, its curve and its steps.
///
/// Every method takes any number, NaN included, and returns one that is in range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    minimum: f32,
    maximum: f32,
    /// 0 where the control is continuous.
    steps: u32,
    is_logarithmic: bool,
}

impl Scale {
    pub(crate) fn new(
        minimum: f32,
        maximum: f32,
        is_logarithmic: bool,
        steps: Option<u32>,
    ) -> Self {
        Self {
            minimum,
            maximum,
            steps: steps.filter(|&steps| steps != u32::MAX).unwrap_or(0),
            // A bound can round to 0 when it is scaled by the sample rate.
            is_logarithmic: is_logarithmic && minimum != 0.0 && maximum != 0.0,
        }
    }

    /// The lowest value: `f32::MIN` where none is stated.
    pub fn minimum(self) -> f32 {
        self.minimum
    }

    /// The highest value: `f32::MAX` where none is stated.
    pub fn maximum(self) -> f32 {
        self.maximum
    }

    /// Whether equal ratios are equal distances.
    pub fn is_logarithmic(self) -> bool {
        self.is_logarithmic
    }

    /// How many values there are, both bounds included, unless the control is continuous.
    pub fn steps(self) -> Option<u32> {
        (self.steps != 0).then_some(self.steps)
    }

    /// The nearest value in range. NaN gives the minimum.
    #[inline]
    pub fn clamp(self, value: f32) -> f32 {
        value.max(self.minimum).min(self.maximum)
    }

    /// A value's position from 0 to 1 along the curve.
    pub fn normalize(self, value: f32) -> f32 {
        self.position(value) as f32
    }

    /// The value at a position from 0 to 1 along the curve.
    pub fn denormalize(self, position: f32) -> f32 {
        self.value_at(position.into())
    }

    /// The step nearest to a value, counted from 0. A continuous control has only step 0.
    pub fn nearest_step(self, value: f32) -> u32 {
        (self.position(value) * self.last_step()).round() as u32
    }

    /// The value of a step.
    pub fn at_step(self, step: u32) -> f32 {
        self.value_at(f64::from(step) / self.last_step())
    }

    fn last_step(self) -> f64 {
        self.steps.saturating_sub(1).into()
    }

    fn position(self, value: f32) -> f64 {
        let [low, high, value] = [self.minimum, self.maximum, self.clamp(value)].map(f64::from);
        if low == high {
            0.0
        } else if self.is_logarithmic {
            (value / low).ln() / (high / low).ln()
        } else {
            (value - low) / (high - low)
        }
    }

    fn value_at(self, position: f64) -> f32 {
        let [low, high] = [self.minimum, self.maximum].map(f64::from);
        // NaN, and a position before the start, end at the minimum.
        let value = if position >= 1.0 {
            high
        } else if self.is_logarithmic {
            low * (high / low).powf(position)
        } else {
            low + (high - low) * position
        };
        self.clamp(value as f32)
    }
}
