use std::ffi::{CStr, CString};
use std::fmt;

use lv2_core::sys::{LV2_URID_Map, LV2_URID_Unmap};

use crate::Urid;

/// The host's `urid:map` feature. It may allocate and lock, so it is never lent to the audio thread.
#[derive(Clone, Copy, Debug)]
pub struct Map<'a>(&'a LV2_URID_Map);

impl<'a> Map<'a> {
    /// The URI of the feature.
    pub const URI: &'static str = "http://lv2plug.in/ns/ext/urid#map";

    /// Wraps the feature's data.
    ///
    /// # Safety
    ///
    /// For `'a`, the function, if any, must be callable with the handle on this thread.
    pub unsafe fn from_raw(raw: &'a LV2_URID_Map) -> Self {
        Self(raw)
    }

    /// The feature's data.
    pub fn as_raw(self) -> &'a LV2_URID_Map {
        self.0
    }

    /// The URID of `uri`. Fails if the host gives none, or the text holds a NUL.
    pub fn map(self, uri: &str) -> Result<Urid, MapError> {
        let number = match (self.0.map, CString::new(uri)) {
            // SAFETY: `from_raw` vouches for the function and its handle, and `uri` ends in NUL.
            (Some(map), Ok(uri)) => unsafe { map(self.0.handle, uri.as_ptr()) },
            _ => 0,
        };
        Urid::new(number).ok_or_else(|| MapError { uri: uri.into() })
    }
}

/// The host's `urid:unmap` feature. It may lock, so it is never lent to the audio thread.
#[derive(Clone, Copy, Debug)]
pub struct Unmap<'a>(&'a LV2_URID_Unmap);

impl<'a> Unmap<'a> {
    /// The URI of the feature.
    pub const URI: &'static str = "http://lv2plug.in/ns/ext/urid#unmap";

    /// Wraps the feature's data.
    ///
    /// # Safety
    ///
    /// For `'a`, the function, if any, must be callable with the handle on this thread, and the
    /// strings that it returns must stay as they are.
    pub unsafe fn from_raw(raw: &'a LV2_URID_Unmap) -> Self {
        Self(raw)
    }

    /// The feature's data.
    pub fn as_raw(self) -> &'a LV2_URID_Unmap {
        self.0
    }

    /// The URI of `urid`, or `None` if the host knows none, or has one that is not UTF-8.
    pub fn unmap<T>(self, urid: Urid<T>) -> Option<&'a str> {
        // SAFETY: `from_raw` vouches for the function and its handle; any number is allowed.
        let uri = unsafe { self.0.unmap?(self.0.handle, urid.get()) };
        if uri.is_null() {
            return None;
        }
        // SAFETY: by the spec the result is a C string that stays the same for the plugin's life.
        unsafe { CStr::from_ptr(uri) }.to_str().ok()
    }
}

/// The host gave no URID for a URI.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MapError {
    pub(crate) uri: Box<str>,
}

impl fmt::Display for MapError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the host gave no URID for <{}>", self.uri)
    }
}

impl std::error::Error for MapError {}
