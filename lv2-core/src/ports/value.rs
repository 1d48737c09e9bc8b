//! The Rust types that a control port can carry.

use crate::extend::{Attributes, PortProperty};
use crate::{Choice, Scale};

/// `f32`, `i32`, `bool`, or an enum with `#[derive(Choice)]`.
#[diagnostic::on_unimplemented(
    message = "a control cannot carry `{Self}`",
    note = "use `f32`, `i32`, `bool`, or an enum with `#[derive(Choice)]`"
)]
pub trait ControlValue: Sealed + Sized + Send + 'static {
    /// What the type itself says of the port.
    #[doc(hidden)]
    const ATTRIBUTES: Attributes;

    /// The value nearest to a number that is not NaN.
    #[doc(hidden)]
    fn from_number(number: f32, scale: Scale) -> Self;

    #[doc(hidden)]
    fn to_number(&self) -> f32;

    #[doc(hidden)]
    fn duplicate(&self) -> Self;
}

pub trait Sealed {}

impl Sealed for f32 {}
impl Sealed for i32 {}
impl Sealed for bool {}
#[diagnostic::do_not_recommend]
impl<E: Choice> Sealed for E {}

impl ControlValue for f32 {
    const ATTRIBUTES: Attributes = Attributes::new(None);

    #[inline]
    fn from_number(number: f32, scale: Scale) -> Self {
        scale.clamp(number)
    }

    #[inline]
    fn to_number(&self) -> f32 {
        *self
    }

    #[inline]
    fn duplicate(&self) -> Self {
        *self
    }
}

impl ControlValue for i32 {
    const ATTRIBUTES: Attributes = Attributes::new(None).property(PortProperty::Integer, true);

    #[inline]
    fn from_number(number: f32, scale: Scale) -> Self {
        scale.clamp(number).round() as Self
    }

    #[inline]
    fn to_number(&self) -> f32 {
        *self as f32
    }

    #[inline]
    fn duplicate(&self) -> Self {
        *self
    }
}

impl ControlValue for bool {
    const ATTRIBUTES: Attributes = Attributes::new(None)
        .property(PortProperty::Toggled, true)
        .range(0.0, 1.0);

    #[inline]
    fn from_number(number: f32, _: Scale) -> Self {
        number > 0.0
    }

    #[inline]
    fn to_number(&self) -> f32 {
        f32::from(*self)
    }

    #[inline]
    fn duplicate(&self) -> Self {
        *self
    }
}

#[diagnostic::do_not_recommend]
impl<E: Choice> ControlValue for E {
    const ATTRIBUTES: Attributes = super::choice::attributes::<E>();

    fn from_number(number: f32, scale: Scale) -> Self {
        let number = f64::from(scale.clamp(number));
        let distance = |index: usize| (f64::from(E::POINTS[index].value) - number).abs();
        let nearest = (0..E::POINTS.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        E::from_index(nearest.unwrap_or(0))
    }

    #[inline]
    fn to_number(&self) -> f32 {
        E::POINTS[self.index()].value
    }

    #[inline]
    fn duplicate(&self) -> Self {
        E::from_index(self.index())
    }
}
