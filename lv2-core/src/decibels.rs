//! Conversions between decibels and linear gain factors.

use std::f32::consts::LOG2_10;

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
