//! Labelled values.

use crate::statement::check_finite;

/// A value with a label: `#[port(scale_points = [ScalePoint::new(0.0, "Off")])]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScalePoint {
    pub(crate) value: f32,
    pub(crate) label: &'static str,
    pub(crate) comment: &'static str,
}

impl ScalePoint {
    /// Gives `value` a label.
    #[track_caller]
    pub const fn new(value: f32, label: &'static str) -> Self {
        check_finite(value as f64, "a scale point");
        Self {
            value,
            label,
            comment: "",
        }
    }

    /// Adds a longer description.
    pub const fn comment(mut self, comment: &'static str) -> Self {
        self.comment = comment;
        self
    }

    /// The value that is labelled.
    pub const fn value(&self) -> f32 {
        self.value
    }

    /// The label.
    pub const fn label(&self) -> &'static str {
        self.label
    }
}
