//! Provides `urid:map` on top of the older uri-map feature, for hosts that offer only the latter.

use std::ffi::{c_char, c_void};
use std::sync::Arc;

use super::Host;
use crate::extend::uri;
use crate::sys::{self, LV2_URI_Map_Feature, LV2_URID_Map};

struct MapAdapter(LV2_URID_Map);

// SAFETY: the struct never changes, and its handle is only handed out, just as the handle of a
// host's own `urid:map` is.
unsafe impl Send for MapAdapter {}
// SAFETY: as for `Send`.
unsafe impl Sync for MapAdapter {}

impl Host {
    pub(super) fn adapt_uri_map(&mut self) {
        const MAP: &str = uri(sys::LV2_URID__map);
        if self.feature::<c_void>(MAP).is_none()
            && let Some(old) = self.feature(uri(sys::LV2_URI_MAP_URI))
        {
            let adapter = Arc::new(MapAdapter(LV2_URID_Map {
                handle: old.as_ptr(),
                map: Some(map),
            }));
            let data = (&raw const adapter.0).cast_mut().cast();
            self.features.push((MAP.into(), data));
            self.share(adapter);
        }
    }
}

unsafe extern "C" fn map(handle: *mut c_void, uri: *const c_char) -> u32 {
    // SAFETY: the handle is the data of the uri-map feature, where a null context means any URI.
    unsafe {
        let old = handle.cast::<LV2_URI_Map_Feature>().read();
        old.uri_to_id
            .map_or(0, |map| map(old.callback_data, std::ptr::null(), uri))
    }
}
