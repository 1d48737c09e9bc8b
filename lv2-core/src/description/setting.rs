//! The values of a preset, as `preset!` hands them over.

use super::{Place, Setting};
use crate::Value;

/// Each value comes with the node of a struct, and the place of a field in that.
///
/// The compiler interprets this for every value of every preset, so a number takes no call.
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

/// Checks a value at once, so that an error points at it and not at the whole preset.
#[track_caller]
pub const fn checked(value: Value) -> Value {
    value.check();
    value
}
