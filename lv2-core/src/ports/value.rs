//! The Rust types that a control port can carry.

use crate::extend::{Attributes, PortProperty};
use crate::{Choice, Scale};

/// A type that a control port can carry: `f32`, `i32`, `bool`, or an enum with `#[derive(Choice)]`.
///
/// The trait is sealed, so no other type can implement it.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// struct Unison {
///     #[port(range = 0.0..=50.0)]
///     detune: Control<f32>,
///     #[port(range = 1..=8)]
///     voices: Control<i32>,
///     #[port]
///     wide: Control<bool>,
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "a control cannot carry `{Self}`",
    note = "use `f32`, `i32`, `bool`, or an enum with `#[derive(Choice)]`"
)]
pub trait ControlValue: Sealed + Sized + Send + 'static {
    /// The port attributes that follow from the type alone, such as `lv2:toggled` for `bool`.
    #[doc(hidden)]
    const ATTRIBUTES: Attributes;

    /// Converts the number on a port, which must not be NaN, to the nearest value that `scale`
    /// allows.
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
