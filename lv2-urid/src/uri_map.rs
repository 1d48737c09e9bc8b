use std::ffi::CString;

use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_URI_Map_Feature};
use lv2_core::{Error, Host};

use crate::map::take_turn;
use crate::{MapError, Urid};

/// The host's [uri-map](https://lv2plug.in/ns/ext/uri-map) feature, which **LV2 has deprecated**.
///
/// [`Map`](crate::Map) falls back on it where a host has nothing newer, so use this only for a URI
/// in a context. It may allocate and lock, so it is never lent to the audio thread.
#[derive(Clone, Copy, Debug)]
pub struct UriMap<'a>(&'a LV2_URI_Map_Feature);

impl<'a> UriMap<'a> {
    /// The URI of the feature.
    pub const URI: &'static str = uri(sys::LV2_URI_MAP_URI);

    /// The host's uri-map. The error says that it has none.
    pub fn of(host: &'a Host) -> Result<Self, Error> {
        let raw = host.feature(Self::URI);
        let raw = raw.ok_or_else(|| Error::missing_feature(Self::URI))?;
        // SAFETY: this feature's data is an `LV2_URI_Map_Feature` that lasts as long as the instance.
        Ok(Self(unsafe { raw.as_ref() }))
    }

    /// The number of `uri` in the context with that URI, which may differ from its number in others.
    /// Fails if the host gives none, or either text holds a NUL.
    pub fn map(self, context: &str, uri: &str) -> Result<Urid, MapError> {
        let _turn = take_turn();
        let number = match (self.0.uri_to_id, CString::new(context), CString::new(uri)) {
            // SAFETY: the function takes its own data and two C strings.
            (Some(map), Ok(context), Ok(uri)) => unsafe {
                map(self.0.callback_data, context.as_ptr(), uri.as_ptr())
            },
            _ => 0,
        };
        Urid::new(number).ok_or_else(|| MapError { uri: uri.into() })
    }
}
