use std::ffi::CString;

use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_URI_Map_Feature};
use lv2_core::{Error, Host};

use crate::map::lock_host_map;
use crate::{MapError, Urid};

/// The host's [uri-map](https://lv2plug.in/ns/ext/uri-map) feature, which **LV2 has deprecated**.
///
/// [`Map`](crate::Map) already falls back on this feature in a host that lacks `urid:map`. So use
/// this type only to map a URI within a context, which `urid:map` cannot do. Mapping may allocate
/// and lock, so `run` is never given a `UriMap`.
///
/// ```
/// # use lv2_core::{Error, Host};
/// # use lv2_urid::{UriMap, Urid};
/// fn event_type(host: &Host, uri: &str) -> Result<Urid, Error> {
///     Ok(UriMap::of(host)?.map("http://lv2plug.in/ns/ext/event", uri)?)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct UriMap<'a>(&'a LV2_URI_Map_Feature);

impl<'a> UriMap<'a> {
    /// The URI of the uri-map feature.
    pub const URI: &'static str = uri(sys::LV2_URI_MAP_URI);

    /// Gets the host's uri-map feature. Fails if the host lacks it.
    pub fn of(host: &'a Host) -> Result<Self, Error> {
        let raw = host.feature(Self::URI);
        let raw = raw.ok_or_else(|| Error::missing_feature(Self::URI))?;
        // SAFETY: this feature's data is an `LV2_URI_Map_Feature` that lasts as long as the instance.
        Ok(Self(unsafe { raw.as_ref() }))
    }

    /// Returns the number that the host gives to `uri` within the context whose URI is `context`.
    /// The same URI may have another number in another context. Fails if the host returns 0, or if
    /// either string contains a NUL.
    pub fn map(self, context: &str, uri: &str) -> Result<Urid, MapError> {
        let _lock = lock_host_map();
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
