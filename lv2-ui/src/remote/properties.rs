//! The Rust type of each kind of property.

use std::path::PathBuf;

use lv2_atom::Number;
use lv2_core::__private::ChoiceSort;
use lv2_core::{Choice, ControlValue};
use lv2_patch::{File, Load, Property, PropertyOut, PropertyValue, SmoothedProperty};
use lv2_urid::Urid;

use crate::{InputField, Parameter, ParameterField};

/// How a UI gets and sets one kind of property value, such as a number, a string or a choice.
pub trait Sort {
    type Value;

    fn get(parameter: &Parameter) -> Self::Value;
    fn set(parameter: &Parameter, value: Self::Value);
}

// `Parameter::get` and `set` would round these to `f32`.
macro_rules! numbers {
    ($($number:ty: $read:expr;)*) => {$(
        impl Sort for $number {
            type Value = Self;

            fn get(parameter: &Parameter) -> Self {
                let attributes = parameter.entry().attributes();
                let (minimum, maximum) = attributes.bounds();
                let received = parameter.value::<Number>().filter(|it| it.to_f64().is_finite());
                let default = parameter.entry().__initial().unwrap_or(attributes.default_value());
                let value = received.and_then($read).map_or(default as Self, |it| it as Self);
                value.clamp(minimum as Self, maximum as Self)
            }

            fn set(parameter: &Parameter, value: Self) {
                let (minimum, maximum) = parameter.entry().attributes().bounds();
                let value = value.clamp(minimum as Self, maximum as Self);
                if (value as f64).is_finite() {
                    parameter.set_value(value);
                }
            }
        }
    )*};
}

numbers! {
    f32: |number: Number| Some(number.to_f64());
    f64: |number: Number| Some(number.to_f64());
    i32: |number: Number| Some(number.to_f64());
    i64: Number::to_i64;
}

macro_rules! others {
    ($($sort:ty: $value:ty,)*) => {$(
        impl Sort for $sort {
            type Value = $value;

            fn get(parameter: &Parameter) -> $value {
                parameter.value().unwrap_or_default()
            }

            fn set(parameter: &Parameter, value: $value) {
                parameter.set_value(value);
            }
        }
    )*};
}

others! {
    String: String,
    PathBuf: PathBuf,
    Urid: Option<Urid>,
}

impl Sort for bool {
    type Value = Self;

    fn get(parameter: &Parameter) -> Self {
        parameter.get() > 0.0
    }

    fn set(parameter: &Parameter, value: Self) {
        parameter.set_value(value);
    }
}

impl<E: Choice> Sort for ChoiceSort<E> {
    type Value = E;

    fn get(parameter: &Parameter) -> E {
        E::from_number(parameter.get(), parameter.scale())
    }

    fn set(parameter: &Parameter, value: E) {
        parameter.set(value.to_number());
    }
}

macro_rules! fields {
    ($($field:ident<T: $bound:path>: $sort:ty;)*) => {$(
        impl<T: $bound> ParameterField for $field<T>
        where
            $sort: Sort,
        {
            type Value = <$sort as Sort>::Value;

            fn get(parameter: &Parameter) -> Self::Value {
                <$sort as Sort>::get(parameter)
            }
        }
    )*};
}

fields! {
    Property<T: PropertyValue>: T::Sort;
    PropertyOut<T: PropertyValue>: T::Sort;
    File<T: Load>: PathBuf;
}

impl<T: PropertyValue<Sort: Sort>> InputField for Property<T> {
    fn set(parameter: &Parameter, value: Self::Value) {
        <T::Sort as Sort>::set(parameter, value);
    }
}

impl<T: Load> InputField for File<T> {
    fn set(parameter: &Parameter, path: PathBuf) {
        parameter.set_value(path);
    }
}

impl ParameterField for SmoothedProperty {
    type Value = f32;

    fn get(parameter: &Parameter) -> f32 {
        <f32 as Sort>::get(parameter)
    }
}

impl InputField for SmoothedProperty {
    fn set(parameter: &Parameter, value: f32) {
        <f32 as Sort>::set(parameter, value);
    }
}
