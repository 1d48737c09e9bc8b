//! The functions that the expansion of `preset!` calls to build a preset's list of values.

use super::{Place, Setting};
use crate::Value;

/// Builds the settings of a preset. Each item of `values` holds the layout node of a struct, the
/// place of a field within that struct, and the value for that field.
///
/// The compiler interprets this loop for every value of every preset, and calls are slow there. So
/// integers and finite floats are accepted without a call to `check`.
#[track_caller]
pub const fn settings<const N: usize>(values: &[(usize, Place, Value); N]) -> [Setting; N] {
    let mut settings = [Setting {
        node: 0,
        value: Value::Bool(false),
        suits_default: false,
    }; N];
    let mut next = 0;
    while next < N {
        let (start, Place(offset, suits_default), value) = values[next];
        match value {
            Value::Integer(_) | Value::Float(f32::MIN..=f32::MAX) => {}
            _ => value.check(),
        }
        settings[next] = Setting {
            node: start + offset,
            value,
            suits_default,
        };
        next += 1;
    }
    settings
}

/// Returns `value`, or panics if Turtle cannot express it. `preset!` wraps single values in this,
/// so that the compile error points at the value instead of the whole preset.
#[track_caller]
pub const fn checked(value: Value) -> Value {
    value.check();
    value
}
