//! The raw types and URIs of LV2's C headers.

pub use lv2_sys::*;
