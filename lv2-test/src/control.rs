//! The values that a test sets controls to.

use lv2_core::ControlValue;

/// What [`Instance::set`](crate::Instance::set) takes: a float, an `i32`, a `bool` or a `Choice`.
///
/// The trait is sealed. Its parameter `Kind` is always inferred, and exists only so that a plain
/// literal such as `0.5`, which is an `f64`, is accepted too.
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
