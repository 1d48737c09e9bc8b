//! Conversions between decibels and linear gain factors.

use std::f32::consts::{LN_2, LOG2_10};

/// Converts decibels to the linear factor that changes a signal's level by that much.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// assert_eq!(db_to_gain(0.0), 1.0);
/// assert!((db_to_gain(-20.0) - 0.1).abs() < 1e-7);
/// ```
#[inline]
pub fn db_to_gain(db: f32) -> f32 {
    (db * (LOG2_10 / 20.0)).exp2()
}

/// Approximates [`db_to_gain`] with no branch and no call of the C library, so that a loop over it
/// compiles to vector code. The result stops at the ends of the range of normal numbers.
#[inline]
pub(crate) fn db_to_gain_without_call(db: f32) -> f32 {
    /// Adding this rounds a small number to a whole one, and leaves that in the lowest bits.
    const ROUNDER: f32 = (3 << 22) as f32;
    let doublings = (db * (LOG2_10 / 20.0)).clamp(-126.0, 127.0);
    let rounded = doublings + ROUNDER;
    let power_of_two = f32::from_bits(rounded.to_bits().wrapping_add(127) << 23);
    // The Taylor series of `exp` covers the rest, which is at most half a doubling.
    let rest = (doublings - (rounded - ROUNDER)) * LN_2;
    let terms = [1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0];
    power_of_two
        * terms
            .iter()
            .fold(1.0 / 720.0, |sum, term| sum * rest + term)
}

/// Converts a linear gain factor or a sample to decibels. The sign is ignored, and 0 gives minus
/// infinity.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// assert_eq!(gain_to_db(-10.0), 20.0);
/// ```
#[inline]
pub fn gain_to_db(gain: f32) -> f32 {
    20.0 * gain.abs().log10()
}
