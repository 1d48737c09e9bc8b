//! The SDK's own host feature, which asks an editor to draw into memory and open no window.

use std::ffi::c_void;

/// The data of the feature. `cargo lv2 screenshot` passes it to a library that may have been built with
/// another release of the SDK, so its layout never changes.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct OffscreenFeature {
    /// The first argument of `show`.
    pub handle: *mut c_void,
    /// Takes a picture: its width, its height, and three bytes for each pixel. The editor calls it
    /// from within the `show` of its show interface.
    pub show: unsafe extern "C" fn(*mut c_void, u32, u32, *const u8),
}

impl OffscreenFeature {
    /// The feature's URI, followed by a NUL.
    pub const URI: &[u8] = b"urn:lv2-sdk:ui#offscreen\0";
}
