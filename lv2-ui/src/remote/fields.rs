//! The Rust type of each kind of parameter.

use lv2_core::extend::Field;
use lv2_core::{
    Control, ControlOut, ControlValue, Enabled, FreeWheeling, Latency, Smoothed, Trigger,
};

use crate::Parameter;

/// A field that is one control port or one property, which a UI can read with
/// [`Remote::get`](crate::Remote::get).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a control or a property",
    note = "name one member of a group or an array; follow other ports with `UiHost::receiver`"
)]
pub trait ParameterField: Field {
    /// The type that a UI gets for the field's value.
    type Value;

    /// Reads the typed value from the field's untyped handle.
    fn get(parameter: &Parameter) -> Self::Value;
}

/// A [`ParameterField`] that a UI can change with [`Remote::set`](crate::Remote::set).
#[diagnostic::on_unimplemented(
    message = "a UI cannot set `{Self}`",
    note = "only control inputs and writable properties can be set"
)]
pub trait InputField: ParameterField {
    /// Sets the typed value through the field's untyped handle.
    fn set(parameter: &Parameter, value: Self::Value);
}

macro_rules! controls {
    ($($(<$generic:ident>)? $name:ident: $value:ty;)*) => {$(
        impl$(<$generic: ControlValue>)? ParameterField for $name$(<$generic>)? {
            type Value = $value;

            fn get(parameter: &Parameter) -> $value {
                ControlValue::from_number(parameter.get(), parameter.scale())
            }
        }
    )*};
}

macro_rules! inputs {
    ($($name:ident $(<$generic:ident>)?),*) => {$(
        impl$(<$generic: ControlValue>)? InputField for $name$(<$generic>)? {
            fn set(parameter: &Parameter, value: Self::Value) {
                parameter.set(value.to_number());
            }
        }
    )*};
}

controls! {
    <T> Control: T;
    <T> ControlOut: T;
    Smoothed: f32;
    Trigger: bool;
    Enabled: bool;
    FreeWheeling: bool;
}

impl ParameterField for Latency {
    type Value = usize;

    fn get(parameter: &Parameter) -> usize {
        parameter.get() as usize
    }
}

inputs!(Control<T>, Smoothed, Trigger, Enabled);

impl<F: ParameterField> ParameterField for Option<F> {
    type Value = F::Value;

    fn get(parameter: &Parameter) -> F::Value {
        F::get(parameter)
    }
}

impl<F: InputField> InputField for Option<F> {
    fn set(parameter: &Parameter, value: F::Value) {
        F::set(parameter, value);
    }
}
