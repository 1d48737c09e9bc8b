//! Enums as enumerated controls.

use crate::extend::{Attributes, PortProperty};
use crate::text::{each, same_bytes};
use crate::{ScalePoint, refuse};

/// An enum that a control can carry. Only `#[derive(Choice)]` implements it.
///
/// # Safety
/// The enum has no fields and no padding, and its constants list the same variants in one order.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a choice",
    note = "add `#[derive(Choice)]` to the enum"
)]
pub unsafe trait Choice: Sized + Send + 'static {
    /// Every variant, in the order of declaration.
    const ALL: &'static [Self];
    /// The value and the label of each variant.
    const POINTS: &'static [ScalePoint];
    #[doc(hidden)]
    const __DEFAULT: usize;

    /// The variant's place in [`ALL`](Self::ALL).
    fn index(&self) -> usize;

    /// The variant at a place in [`ALL`](Self::ALL), or the last one.
    fn from_index(index: usize) -> Self;

    /// What hosts show for the variant.
    fn name(&self) -> &'static str {
        Self::POINTS[self.index()].label
    }
}

impl ScalePoint {
    /// The value and the label of a variant. Unlike the trait's methods, this works in a constant.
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

/// Refuses a variant that has the value of an earlier one.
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
