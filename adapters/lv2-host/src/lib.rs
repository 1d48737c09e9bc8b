//! The LV2 host that lv2-sdk's tests and tools stand on. It is no part of the promised API.

mod control_changes;

#[doc(hidden)]
pub use self::control_changes::{CONTROL_CHANGE, ControlChanges};
