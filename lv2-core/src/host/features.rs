//! The lists of features that a host passes to `instantiate`, `save` and `restore`.

use std::ffi::{CStr, c_void};

use super::c_string;
use crate::sys::LV2_Feature;

/// The URI and the data of each feature. One with no URI, which lv2file sends, is skipped.
///
/// # Safety
/// `list` is null, or an array of pointers to features that ends with a null pointer. It and the
/// URIs stay as they are for `'a`.
pub unsafe fn each_feature<'a>(
    list: *const *const LV2_Feature,
) -> impl Iterator<Item = (&'a str, *mut c_void)> {
    // SAFETY: the walk stops at the array's null, and the entries before that point to features.
    let features =
        (0..).map_while(move |place| unsafe { list.wrapping_add(place).as_ref()?.as_ref() });
    features.fuse().filter_map(|feature: &LV2_Feature| {
        // SAFETY: a feature's URI is null or a C string.
        let uri = unsafe { c_string(feature.URI) }.map(CStr::to_str)?.ok()?;
        Some((uri, feature.data))
    })
}
