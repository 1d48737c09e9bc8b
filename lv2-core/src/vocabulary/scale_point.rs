//! Labels for particular values of a control.

use crate::statement::check_finite;

/// A label for one particular value of a control, which hosts can show instead of the number. Scale
/// points are built at compile time.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// struct Tremolo {
///     #[port(range = 0.0..=20.0, scale_points = [ScalePoint::new(0.0, "Off")])]
///     rate: Control<f32>,
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScalePoint {
    pub(crate) value: f32,
    pub(crate) label: &'static str,
    pub(crate) comment: &'static str,
}

impl ScalePoint {
    /// Creates a scale point that gives `value` a label. Panics if `value` is not finite.
    #[track_caller]
    pub const fn new(value: f32, label: &'static str) -> Self {
        check_finite(value as f64, "a scale point");
        Self {
            value,
            label,
            comment: "",
        }
    }

    /// Adds a longer description of the labelled value, for hosts to show.
    pub const fn comment(mut self, comment: &'static str) -> Self {
        self.comment = comment;
        self
    }

    /// The control value that the label belongs to.
    pub const fn value(&self) -> f32 {
        self.value
    }

    /// The text that hosts show for the value.
    pub const fn label(&self) -> &'static str {
        self.label
    }
}
