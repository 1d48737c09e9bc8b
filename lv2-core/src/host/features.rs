//! The lists of features that a host passes to `instantiate`, `save` and `restore`.

use std::ffi::{CStr, c_void};

use super::c_string;
use crate::sys::LV2_Feature;

/// Iterates over a host's list of features, and yields the URI and the data pointer of each. A
/// feature with no URI, which lv2file sends, is skipped.
///
/// # Safety
/// `list` must be null, or a null-terminated array of pointers to features. The array and the URIs
/// must stay valid and unchanged for `'a`.
pub unsafe fn each_feature<'a>(
    list: *const *const LV2_Feature,
) -> impl Iterator<Item = (&'a str, *mut c_void)> {
    // SAFETY: the iteration stops at the array's final null, and the entries before it point to
    // features.
    let features =
        (0..).map_while(move |place| unsafe { list.wrapping_add(place).as_ref()?.as_ref() });
    features.fuse().filter_map(|feature: &LV2_Feature| {
        // SAFETY: a feature's URI is null or a C string.
        let uri = unsafe { c_string(feature.URI) }.map(CStr::to_str)?.ok()?;
        Some((uri, feature.data))
    })
}
