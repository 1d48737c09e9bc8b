//! Enums as enumerated controls.

use crate::extend::{Attributes, PortProperty};
use crate::text::{each, same_bytes};
use crate::{ScalePoint, refuse};

/// An enum that can be the value of a control, as in `Control<Waveform>`. Hosts show it as a list
/// of labelled options.
///
/// Only `#[derive(Choice)]` implements this trait. Its methods may be called on any thread.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Choice)]
/// enum Waveform {
///     Sine,
///     SawTooth,
/// }
///
/// assert_eq!(Waveform::SawTooth.index(), 1);
/// assert_eq!(Waveform::from_index(1).name(), "Saw Tooth");
/// ```
///
/// # Safety
/// The enum must have no fields and no padding, and `ALL` and `POINTS` must list the same variants
/// in the same order.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a choice",
    note = "add `#[derive(Choice)]` to the enum"
)]
pub unsafe trait Choice: Sized + Send + 'static {
    /// Every variant, in the order of declaration.
    const ALL: &'static [Self];
    /// The number that stands for each variant on the port, with the variant's label, in the order
    /// of [`ALL`](Self::ALL).
    const POINTS: &'static [ScalePoint];
    #[doc(hidden)]
    const __DEFAULT: usize;

    /// The index of this variant in [`ALL`](Self::ALL).
    fn index(&self) -> usize;

    /// Returns the variant at `index` in [`ALL`](Self::ALL), or the last variant if `index` is too
    /// large.
    fn from_index(index: usize) -> Self;

    /// The label that hosts show for this variant.
    fn name(&self) -> &'static str {
        Self::POINTS[self.index()].label
    }
}

impl ScalePoint {
    /// Returns the port value and the label of a variant of a [`Choice`] enum. Unlike that trait's
    /// methods, this can be called in a constant.
    pub const fn of<E: Choice>(variant: &E) -> Self {
        const fn bytes<E: Choice>(variant: &E) -> &[u8] {
            // SAFETY: a `Choice` has no fields and no padding, so each of its bytes is initialised.
            unsafe {
                std::slice::from_raw_parts(std::ptr::from_ref(variant).cast(), size_of::<E>())
            }
        }
        let mut index = 0;
        while !same_bytes(bytes(&E::ALL[index]), bytes(variant)) {
            index += 1;
        }
        E::POINTS[index]
    }
}

/// Panics if the variant at `index` has the same port value as an earlier one. The derive calls
/// this in a constant, which makes the panic a compile error.
#[track_caller]
pub const fn check_choice(points: &[ScalePoint], index: usize) {
    let point = &points[index];
    each!(other in points.split_at(index).0 => if other.value == point.value {
        refuse!("`", other.label, "` and `", point.label, "` have the same value; give each its own with `#[choice(value = …)]`");
    });
}

pub(super) const fn attributes<E: Choice>() -> Attributes {
    let (mut minimum, mut maximum, mut is_whole) = (f32::MAX, f32::MIN, true);
    each!(point in E::POINTS => {
        (minimum, maximum) = (minimum.min(point.value), maximum.max(point.value));
        is_whole &= point.value as i64 as f32 == point.value;
    });
    Attributes::new(None)
        .property(PortProperty::Enumeration, true)
        .property(PortProperty::Integer, is_whole)
        .range(minimum as f64, maximum as f64)
        .default(E::POINTS[E::__DEFAULT].value as f64)
        .scale_points(E::POINTS)
}
