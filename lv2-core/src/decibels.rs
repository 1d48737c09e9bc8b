//! Decibels and gain factors.

use std::f32::consts::LOG2_10;

/// The factor that changes a signal's level by `db` decibels.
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

/// The level in decibels of a factor or a sample. That of 0 is minus infinity.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// assert_eq!(gain_to_db(-10.0), 20.0);
/// ```
#[inline]
pub fn gain_to_db(gain: f32) -> f32 {
    20.0 * gain.abs().log10()
}
