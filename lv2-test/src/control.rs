//! The values that a test sets controls to.

use lv2_core::ControlValue;

/// What [`Instance::set`](crate::Instance::set) takes: a float, an `i32`, a `bool` or a `Choice`.
///
/// It is sealed. `Kind` only lets a bare float literal be one.
pub trait ToControl<Kind>: Sealed<Kind> {}

impl<Kind, T: Sealed<Kind>> ToControl<Kind> for T {}

pub trait Sealed<Kind> {
    fn to_float(self) -> f32;
}

impl<T: ControlValue> Sealed<()> for T {
    fn to_float(self) -> f32 {
        self.to_number()
    }
}

impl Sealed<f64> for f64 {
    fn to_float(self) -> f32 {
        self as f32
    }
}
