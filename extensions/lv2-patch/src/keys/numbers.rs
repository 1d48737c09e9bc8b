//! The keys of numbers, toggles and choices.

use std::ops::RangeInclusive;

use lv2_core::__private::ChoiceSort;
use lv2_core::extend::{keys, refuse};
use lv2_core::{Choice, Designation, ScalePoint, Value};

use super::PropertyKeys;

macro_rules! designation {
    () => {
        /// The standard role of the property, such as `Attack` or `CutoffFrequency`.
        #[track_caller]
        pub const fn designation(mut self, designation: Designation) -> Self {
            if designation.__is_set_by_host() || matches!(designation, Designation::Latency | Designation::Control) {
                refuse!("hosts act on this designation only for a port; make the field one, with `#[port]`");
            }
            self.attributes = self.attributes.designation(designation);
            self
        }
    };
}

macro_rules! numbers {
    ($($number:ty: $exact:expr;)*) => {$(
        impl PropertyKeys<$number> {
            keys!(number, presentation);
            designation!();

            /// The lowest and the highest value.
            #[track_caller]
            pub const fn range(self, range: RangeInclusive<$number>) -> Self {
                self.minimum(*range.start()).maximum(*range.end())
            }

            numbers! { @keys $number, $exact;
                /// The lowest value. Use it in place of `range` when there is no upper limit.
                minimum
                /// The highest value. Use it in place of `range` when there is no lower limit.
                maximum
                /// The value that the plugin starts with. Without this key it is the value in range that is nearest to 0.
                default
            }

            /// Leaves `lv2:default` out of the Turtle.
            pub const fn no_default(mut self, is_on: bool) -> Self {
                self.attributes = self.attributes.states_default(!is_on);
                self
            }

            #[doc(hidden)]
            #[track_caller]
            pub const fn __preset(&self, value: $number) -> Value {
                self.preset_number($exact(value))
            }
        }
    )*};
    (@keys $number:ty, $exact:expr; $($(#[$doc:meta])* $key:ident)*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub const fn $key(mut self, value: $number) -> Self {
            self.attributes = self.attributes.$key($exact(value));
            self
        }
    )*};
}

numbers! {
    f32: of_float;
    f64: std::convert::identity;
    i32: of_int;
    i64: of_long;
}

const fn of_float(number: f32) -> f64 {
    number as f64
}

const fn of_int(number: i32) -> f64 {
    number as f64
}

#[track_caller]
const fn of_long(number: i64) -> f64 {
    if number.unsigned_abs() > 1 << 53 {
        refuse!(
            "hosts cannot read so large a number from Turtle; stay within ±2^53, or leave the key out"
        );
    }
    number as f64
}

impl PropertyKeys<f32> {
    keys!(glide);
}

impl PropertyKeys<bool> {
    designation!();

    /// The value that the plugin starts with. Without this key it is `false`.
    pub const fn default(mut self, default: bool) -> Self {
        self.attributes = self.attributes.default(default as u8 as f64);
        self
    }

    /// Leaves `lv2:default` out of the Turtle.
    pub const fn no_default(mut self, is_on: bool) -> Self {
        self.attributes = self.attributes.states_default(!is_on);
        self
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn __preset(&self, value: bool) -> Value {
        self.preset(Value::Bool(value))
    }
}

impl<E: Choice> PropertyKeys<ChoiceSort<E>> {
    designation!();

    /// The variant that the plugin starts with. Without this key it is the one marked `#[default]`, or else the first.
    pub const fn default(mut self, default: E) -> Self {
        self.attributes = self.attributes.default(number_of(default));
        self
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn __preset(&self, value: E) -> Value {
        self.preset_number(number_of(value))
    }
}

const fn number_of<E: Choice>(variant: E) -> f64 {
    let number = ScalePoint::of(&variant).value();
    // A constant cannot drop a value of a generic type.
    std::mem::forget(variant);
    number as f64
}
