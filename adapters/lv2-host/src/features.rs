//! Lists of features, in the form that a plugin's C functions take.

use std::ffi::{CString, c_void};
use std::ptr;

use lv2_core::sys::LV2_Feature;

/// A feature's URI and its data.
pub type Feature<'a> = (&'a str, *mut c_void);

/// A pointer to a feature's struct, as the data of a [`Feature`].
pub fn data<T: ?Sized>(feature: &T) -> *mut c_void {
    ptr::from_ref(feature).cast_mut().cast()
}

/// Calls `body` with a list that ends with a null. A URI that is empty or holds a NUL is null in it.
pub(crate) fn with_list<T>(
    features: &[Feature],
    body: impl FnOnce(*const *const LV2_Feature) -> T,
) -> T {
    let uri = |it: &Feature| CString::new(it.0).ok().filter(|uri| !uri.is_empty());
    let uris: Vec<_> = features.iter().map(uri).collect();
    let features = uris.iter().zip(features).map(|(uri, it)| LV2_Feature {
        URI: uri.as_ref().map_or(ptr::null(), |uri| uri.as_ptr()),
        data: it.1,
    });
    let features: Vec<_> = features.collect();
    let mut list: Vec<_> = features.iter().map(ptr::from_ref).collect();
    list.push(ptr::null());
    body(list.as_ptr())
}
