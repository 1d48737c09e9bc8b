//! The attributes of a number, and their checks against each other.

use super::{Attributes, PortProperty};
use crate::text::{MESSAGE, Writer};
use crate::{Scale, ScalePoint, Unit, Value, refuse};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Numbers {
    pub(crate) minimum: Option<f64>,
    pub(crate) maximum: Option<f64>,
    pub(crate) default: Option<f64>,
    /// Whether the Turtle has `lv2:default`.
    pub(crate) states_default: bool,
    /// Whether the Turtle has `lv2:minimum` and `lv2:maximum`.
    pub(crate) states_range: bool,
    /// Whether the field has no keys for a range or a default, so that statements may give them.
    pub(crate) has_no_number: bool,
    pub(crate) steps: Option<u32>,
    pub(crate) unit: Option<Unit>,
    pub(crate) scale_points: &'static [ScalePoint],
}

impl Numbers {
    pub(super) const NONE: Self = Self {
        minimum: None,
        maximum: None,
        default: None,
        states_default: false,
        states_range: true,
        has_no_number: false,
        steps: None,
        unit: None,
        scale_points: &[],
    };
}

impl Attributes {
    /// Sets `lv2:minimum`.
    #[track_caller]
    pub const fn minimum(mut self, minimum: f64) -> Self {
        self.numbers.minimum = Some(bound(minimum));
        self.check_numbers()
    }

    /// Sets `lv2:maximum`.
    #[track_caller]
    pub const fn maximum(mut self, maximum: f64) -> Self {
        self.numbers.maximum = Some(bound(maximum));
        self.check_numbers()
    }

    /// Sets both bounds.
    #[track_caller]
    pub const fn range(mut self, minimum: f64, maximum: f64) -> Self {
        self.numbers.minimum = Some(bound(minimum));
        self.maximum(maximum)
    }

    /// Sets `lv2:default`.
    #[track_caller]
    pub const fn default(mut self, default: f64) -> Self {
        (self.numbers.default, self.numbers.states_default) = (Some(default), true);
        self.check_numbers()
    }

    /// Sets whether the Turtle gives the field an `lv2:default`. If it does and no default is set,
    /// that is the value in range nearest to 0.
    pub const fn states_default(mut self, is_stated: bool) -> Self {
        self.numbers.states_default = is_stated;
        self
    }

    /// Sets `pprops:rangeSteps`.
    #[track_caller]
    pub const fn steps(mut self, steps: u32) -> Self {
        if steps < 2 {
            refuse!("`steps` counts both ends of the range, so it is 2 or more");
        }
        self.numbers.steps = Some(steps);
        self
    }

    /// Sets `units:unit`.
    #[track_caller]
    pub const fn unit(mut self, unit: Unit) -> Self {
        unit.check();
        self.numbers.unit = Some(unit);
        self
    }

    /// Sets `lv2:scalePoint`.
    pub const fn scale_points(mut self, points: &'static [ScalePoint]) -> Self {
        self.numbers.scale_points = points;
        self
    }

    /// Returns the minimum and the maximum. A bound that is not set is infinite.
    pub const fn bounds(&self) -> (f64, f64) {
        (
            or(self.numbers.minimum, f64::NEG_INFINITY),
            or(self.numbers.maximum, f64::INFINITY),
        )
    }

    /// Returns the default that is set, or else the value in range that is nearest to 0.
    /// [`Entry::default`](crate::extend::Entry::default) also takes the initial preset into account.
    pub const fn default_value(&self) -> f64 {
        let (minimum, maximum) = self.bounds();
        // Not `clamp`, whose panic would link 24 KB of float formatting into every plugin.
        let nearest = if minimum > 0.0 {
            minimum
        } else if maximum < 0.0 {
            maximum
        } else {
            0.0
        };
        or(self.numbers.default, nearest)
    }

    /// Returns the range, curve and steps. The sample rate matters to a range that is a multiple of it.
    pub fn scale(&self, sample_rate: f64) -> Scale {
        let (minimum, maximum) = self.bounds();
        let whole_numbers = self.has(PortProperty::Integer) && !self.has(PortProperty::Logarithmic);
        let implied_steps = whole_numbers.then_some((maximum - minimum + 1.0) as u32);
        Scale::new(
            [minimum, maximum].map(|bound| self.at_rate(bound, sample_rate)),
            self.has(PortProperty::Logarithmic),
            self.numbers.steps.or(implied_steps),
            self.presentation.exponent,
            self.presentation.is_reversed,
        )
    }

    /// Converts a bound or a default to the value on the port. With `lv2:sampleRate` that is a multiple
    /// of the sample rate.
    pub(crate) fn at_rate(&self, number: f64, sample_rate: f64) -> f32 {
        let is_relative = self.has(PortProperty::SampleRate) && !self.is_in_hertz(number);
        let number = if is_relative {
            number * sample_rate
        } else {
            number
        };
        (number as f32).clamp(f32::MIN, f32::MAX)
    }

    /// Whether the default of an `lv2:sampleRate` port is in hertz. The spec multiplies only the bounds
    /// by the rate, so some plugins give a default such as 0.25 and others one such as 440.
    const fn is_in_hertz(&self, default: f64) -> bool {
        self.has(PortProperty::SampleRate) && default > self.bounds().1 && default.is_finite()
    }

    /// Returns `number` as the literal to write in Turtle: an integer if the field is an integer or a
    /// toggle, and otherwise the shortest float that is exact.
    pub const fn literal(&self, number: f64) -> Value {
        let is_whole = self.has(PortProperty::Integer) || self.has(PortProperty::Toggled);
        if is_whole && number as i64 as f64 == number {
            Value::Integer(number as i64)
        } else if number as f32 as f64 == number {
            Value::Float(number as f32)
        } else {
            Value::Double(number)
        }
    }

    /// Panics if `value` is outside the range, which in a constant is a compile error. The message
    /// starts with `what`, such as "the default".
    #[track_caller]
    pub const fn check_value(&self, what: &str, value: f64) {
        let (minimum, maximum) = self.bounds();
        if !value.is_finite() {
            refuse!(what, " must be a finite number");
        }
        if value < minimum || value > maximum {
            let mut buffer = MESSAGE;
            let mut message = Writer::new(&mut buffer);
            message.text(what);
            message.text(" ");
            message.decimal(value);
            message.text(if value < minimum {
                " is below the minimum "
            } else {
                " is above the maximum "
            });
            message.decimal(if value < minimum { minimum } else { maximum });
            message.text(" of `");
            message.text(self.names.field);
            message.text("`; change it, or widen the range");
            message.refuse();
        }
    }

    #[track_caller]
    pub(super) const fn check_numbers(self) -> Self {
        let (minimum, maximum) = self.bounds();
        if minimum > maximum {
            refuse!("this range is upside down; write the lower bound first");
        }
        if let Some(default) = self.numbers.default
            && !self.is_in_hertz(default)
        {
            self.check_value("the default", default);
        }
        let is_bounded = minimum.is_finite() && maximum.is_finite();
        if self.has(PortProperty::Logarithmic) && is_bounded && minimum <= 0.0 && maximum >= 0.0 {
            refuse!("a logarithmic range cannot include 0; try `range = 20.0..=20_000.0`");
        }
        self
    }
}

#[track_caller]
const fn bound(number: f64) -> f64 {
    if !number.is_finite() {
        refuse!(
            "a bound must be finite; for a range with one end, use `minimum` or `maximum` alone"
        );
    }
    number
}

const fn or(number: Option<f64>, otherwise: f64) -> f64 {
    match number {
        Some(number) => number,
        None => otherwise,
    }
}
