//! The attributes of a field that glides to each new value.

use super::{Attributes, PortProperty};
use crate::{Smoother, Smoothing, refuse};

#[derive(Clone, Copy, Debug)]
pub(crate) struct GlideKeys {
    /// Whether the field's type glides. Keys that it shares with other types cannot tell by themselves.
    is_offered: bool,
    shape: Option<Smoothing>,
    milliseconds: f32,
}

impl GlideKeys {
    pub(super) const NONE: Self = Self {
        is_offered: false,
        shape: None,
        milliseconds: 20.0,
    };

    #[track_caller]
    const fn check_offered(&self) {
        if !self.is_offered {
            refuse!("this field does not glide; change its type to `patch::SmoothedProperty`");
        }
    }
}

impl Attributes {
    #[doc(hidden)]
    pub const fn __glides(mut self) -> Self {
        self.glide.is_offered = true;
        self
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn __smoothing(mut self, shape: Smoothing) -> Self {
        self.glide.check_offered();
        self.glide.shape = Some(shape);
        self
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn __smoothing_ms(mut self, milliseconds: f32) -> Self {
        self.glide.check_offered();
        if !(milliseconds >= 0.0 && milliseconds.is_finite()) {
            refuse!("`smoothing_ms` is a time, so it is finite and not negative");
        }
        self.glide.milliseconds = milliseconds;
        self
    }

    #[doc(hidden)]
    pub fn __smoother(&self, sample_rate: f64) -> Smoother {
        let implied = match self.has(PortProperty::Logarithmic) {
            true => Smoothing::Logarithmic,
            false => Smoothing::Linear,
        };
        Smoother::new(
            self.glide.shape.unwrap_or(implied),
            self.glide.milliseconds,
            sample_rate,
        )
    }

    #[track_caller]
    pub(super) const fn check_glide(&self) {
        let (minimum, maximum) = self.bounds();
        if matches!(self.glide.shape, Some(Smoothing::Logarithmic))
            && minimum <= 0.0
            && maximum >= 0.0
        {
            refuse!(
                "logarithmic smoothing cannot reach 0; use a range without it, or `smoothing = Exponential`"
            );
        }
    }
}
