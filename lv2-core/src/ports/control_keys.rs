//! The keys of control ports.

use std::marker::PhantomData;
use std::ops::RangeInclusive;

use crate::extend::{Attributes, Direction, PortProperty};
use crate::{Choice, ControlValue, ScalePoint, Value, keys, refuse};

/// The keys that `#[port(…)]` takes on a [`Control<T>`](crate::Control) or a
/// [`ControlOut<T>`](crate::ControlOut). Each method is a key, and `Control` has an example.
#[derive(Debug)]
pub struct ControlKeys<T> {
    pub(super) attributes: Attributes,
    value: PhantomData<fn() -> T>,
}

impl<T> Clone for ControlKeys<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for ControlKeys<T> {}

impl<T: ControlValue> ControlKeys<T> {
    pub(super) const fn new(direction: Direction) -> Self {
        let mut attributes = T::ATTRIBUTES.states_default(matches!(direction, Direction::Input));
        attributes.direction = Some(direction);
        Self {
            attributes,
            value: PhantomData,
        }
    }

    keys!(base, named, port, display, control, kept, number, array);

    /// Leaves `lv2:default` out of the Turtle, so that each host picks its own first value.
    pub const fn no_default(mut self, is_on: bool) -> Self {
        self.attributes = self.attributes.states_default(!is_on);
        self
    }

    /// Leaves the bounds out of the Turtle, even those that a `bool` or a choice implies.
    pub const fn no_range(mut self, is_on: bool) -> Self {
        self.attributes.numbers.states_range = !is_on;
        self
    }

    keys! { @flags
        /// Hosts offer only whole numbers. `i32` implies it, as does a choice of whole numbers.
        integer Integer
    }
}

impl ControlKeys<f32> {
    keys!(float, presentation);

    #[doc(hidden)]
    #[track_caller]
    pub const fn __preset(&self, value: f32) -> Value {
        preset_value(&self.attributes, value as f64)
    }
}

impl ControlKeys<i32> {
    keys!(presentation);

    /// The lowest and the highest value.
    #[track_caller]
    pub const fn range(mut self, range: RangeInclusive<i32>) -> Self {
        self.attributes = self
            .attributes
            .range(exact(*range.start()), exact(*range.end()));
        self
    }

    /// The lowest value. Use it in place of `range` when there is no upper limit.
    #[track_caller]
    pub const fn minimum(mut self, minimum: i32) -> Self {
        self.attributes = self.attributes.minimum(exact(minimum));
        self
    }

    /// The highest value. Use it in place of `range` when there is no lower limit.
    #[track_caller]
    pub const fn maximum(mut self, maximum: i32) -> Self {
        self.attributes = self.attributes.maximum(exact(maximum));
        self
    }

    /// The value that the plugin starts with. Without this key it is the value in range that is nearest to 0.
    #[track_caller]
    pub const fn default(mut self, default: i32) -> Self {
        self.attributes = self.attributes.default(exact(default));
        self
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn __preset(&self, value: i32) -> Value {
        preset_value(&self.attributes, exact(value))
    }
}

impl ControlKeys<bool> {
    /// The value that the plugin starts with. Without this key it is `false`.
    pub const fn default(mut self, default: bool) -> Self {
        self.attributes = self.attributes.default(default as u8 as f64);
        self
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn __preset(&self, value: bool) -> Value {
        preset_value(&self.attributes, value as u8 as f64)
    }
}

impl<E: Choice> ControlKeys<E> {
    /// The port's bounds. Without this key they are the values of the lowest and the highest variant.
    #[track_caller]
    pub const fn range(mut self, range: RangeInclusive<f32>) -> Self {
        self.attributes = self
            .attributes
            .range(*range.start() as f64, *range.end() as f64);
        self
    }

    /// The variant that the plugin starts with. Without this key it is the one marked `#[default]`, or else the first.
    pub const fn default(mut self, default: E) -> Self {
        self.attributes = self.attributes.default(number_of(default));
        self
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn __preset(&self, value: E) -> Value {
        preset_value(&self.attributes, number_of(value))
    }
}

const fn number_of<E: Choice>(variant: E) -> f64 {
    let number = ScalePoint::of(&variant).value;
    // A constant cannot drop a value of a generic type.
    std::mem::forget(variant);
    number as f64
}

#[track_caller]
const fn exact(number: i32) -> f64 {
    if number as f32 as f64 != number as f64 {
        refuse!(
            "a control port carries an `f32`, which cannot hold this number exactly; stay within ±16_777_216"
        );
    }
    number as f64
}

#[track_caller]
pub(super) const fn preset_value(attributes: &Attributes, number: f64) -> Value {
    const SPECIAL: u32 =
        PortProperty::SampleRate.bit() | PortProperty::Integer.bit() | PortProperty::Toggled.bit();
    // Presets can hold 100,000 values, and each call is slow at compile time, so the usual case makes none.
    if let (Some(minimum), Some(maximum), None | Some(Direction::Input)) = (
        attributes.numbers.minimum,
        attributes.numbers.maximum,
        attributes.direction,
    ) && minimum <= number
        && number <= maximum
        && attributes.properties & SPECIAL == 0
    {
        return Value::Float(number as f32);
    }
    if matches!(attributes.direction, Some(Direction::Output)) {
        refuse!(
            "`",
            attributes.names.field,
            "` is an output, which a preset cannot set; remove it"
        );
    }
    if attributes.has(PortProperty::SampleRate) {
        // Hosts write a preset's number to the port as it is, so no range applies at compile time.
        return Value::Float(number as f32);
    }
    attributes.check_value("the preset's value", number);
    attributes.literal(number)
}
