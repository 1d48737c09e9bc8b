//! The attributes of a number, and their checks against each other.

use super::{Attributes, PortProperty};
use crate::text::{MESSAGE, Writer};
use crate::{Scale, ScalePoint, Unit, Value, refuse};

impl Attributes {
    /// Sets `lv2:minimum`.
    #[track_caller]
    pub const fn minimum(mut self, minimum: f64) -> Self {
        self.minimum = Some(bound(minimum));
        self.check_numbers()
    }

    /// Sets `lv2:maximum`.
    #[track_caller]
    pub const fn maximum(mut self, maximum: f64) -> Self {
        self.maximum = Some(bound(maximum));
        self.check_numbers()
    }

    /// Sets both bounds.
    #[track_caller]
    pub const fn range(mut self, minimum: f64, maximum: f64) -> Self {
        self.minimum = Some(bound(minimum));
        self.maximum(maximum)
    }

    /// Sets `lv2:default`.
    #[track_caller]
    pub const fn default(mut self, default: f64) -> Self {
        (self.default, self.states_default) = (Some(default), true);
        self.check_numbers()
    }

    /// Sets whether the Turtle has an `lv2:default`, be it the author's or the implied one.
    pub const fn states_default(mut self, is_stated: bool) -> Self {
        self.states_default = is_stated;
        self
    }

    /// Sets `pprops:rangeSteps`.
    #[track_caller]
    pub const fn steps(mut self, steps: u32) -> Self {
        if steps < 2 {
            refuse!("`steps` counts both ends of the range, so it is 2 or more");
        }
        self.steps = Some(steps);
        self
    }

    /// Sets `units:unit`.
    #[track_caller]
    pub const fn unit(mut self, unit: Unit) -> Self {
        unit.check();
        self.unit = Some(unit);
        self
    }

    /// Sets `lv2:scalePoint`.
    pub const fn scale_points(mut self, points: &'static [ScalePoint]) -> Self {
        self.scale_points = points;
        self
    }

    /// The bounds, each infinite where none is stated.
    pub const fn bounds(&self) -> (f64, f64) {
        (
            or(self.minimum, f64::NEG_INFINITY),
            or(self.maximum, f64::INFINITY),
        )
    }

    /// The stated default, or else the value in range that is nearest to 0. For a control port, use
    /// [`Entry::default`](crate::extend::Entry::default).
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
        or(self.default, nearest)
    }

    /// The range, curve and steps at this sample rate.
    pub fn scale(&self, sample_rate: f64) -> Scale {
        let (minimum, maximum) = self.bounds();
        let whole_numbers = self.has(PortProperty::Integer) && !self.has(PortProperty::Logarithmic);
        let implied_steps = whole_numbers.then_some((maximum - minimum + 1.0) as u32);
        Scale::new(
            self.at_rate(minimum, sample_rate),
            self.at_rate(maximum, sample_rate),
            self.has(PortProperty::Logarithmic),
            self.steps.or(implied_steps),
        )
    }

    /// A stated number as the port carries it, which `lv2:sampleRate` makes depend on the rate.
    pub(crate) fn at_rate(&self, number: f64, sample_rate: f64) -> f32 {
        let is_relative = self.has(PortProperty::SampleRate) && !self.is_in_hertz(number);
        let number = if is_relative {
            number * sample_rate
        } else {
            number
        };
        (number as f32).clamp(f32::MIN, f32::MAX)
    }

    /// The spec scales only the bounds, so plugins state defaults both as 0.25 and as 440.
    const fn is_in_hertz(&self, default: f64) -> bool {
        self.has(PortProperty::SampleRate) && default > self.bounds().1 && default.is_finite()
    }

    /// A number as the Turtle writes it: whole for an integer or a toggle.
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

    /// Refuses a value outside the range. `what` starts the message, as in "the default".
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
            message.text(self.field);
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
        if let Some(default) = self.default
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
