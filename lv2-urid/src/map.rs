use std::ffi::{CStr, CString};
use std::fmt;
use std::sync::{Mutex, MutexGuard};

use lv2_core::__private::lock;
use lv2_core::Host;
use lv2_core::sys::{LV2_URID_Map, LV2_URID_Unmap};

use crate::Urid;

type Noted = Vec<(u32, Box<str>)>;

/// Any thread can get a map from the `Host`, and those of ffmpeg and PipeWire have no lock. One map
/// serves all instances, so the lock is the library's.
pub(crate) fn take_turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    lock(&TURN)
}

/// The host's `urid:map` feature. It may allocate and lock, so it is never lent to the audio thread.
#[derive(Clone, Copy, Debug)]
pub struct Map<'a>(pub(crate) Feature<'a, LV2_URID_Map>);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Feature<'a, T> {
    raw: &'a T,
    /// Whether it came from a `Host`, through which other threads reach it too.
    pub(crate) is_shared: bool,
    /// Where to note what is mapped, if the host cannot unmap.
    pub(crate) noted: Option<&'a Mutex<Noted>>,
}

impl<'a, T> Feature<'a, T> {
    fn new(raw: &'a T) -> Self {
        Self {
            raw,
            is_shared: false,
            noted: None,
        }
    }
}

impl<'a> Map<'a> {
    /// The URI of the feature.
    pub const URI: &'static str = "http://lv2plug.in/ns/ext/urid#map";

    /// Wraps the feature's data.
    ///
    /// # Safety
    ///
    /// For `'a`, the function, if any, must be callable with the handle on this thread.
    pub unsafe fn from_raw(raw: &'a LV2_URID_Map) -> Self {
        Self(Feature::new(raw))
    }

    /// The feature's data.
    pub fn as_raw(self) -> &'a LV2_URID_Map {
        self.0.raw
    }

    /// The URID of `uri`. Fails if the host gives none, or the text holds a NUL.
    pub fn map(self, uri: &str) -> Result<Urid, MapError> {
        let _turn = self.0.is_shared.then(take_turn);
        let number = match (self.0.raw.map, CString::new(uri)) {
            // SAFETY: `from_raw` vouches for the function and its handle, and `uri` ends in NUL.
            (Some(map), Ok(uri)) => unsafe { map(self.0.raw.handle, uri.as_ptr()) },
            _ => 0,
        };
        if let Some(noted) = self.0.noted {
            let mut known = lock(noted);
            if let Err(place) = known.binary_search_by_key(&number, |it| it.0) {
                known.insert(place, (number, uri.into()));
            }
        }
        Urid::new(number).ok_or_else(|| MapError { uri: uri.into() })
    }
}

/// The host's `urid:unmap` feature. It may lock, so it is never lent to the audio thread.
#[derive(Clone, Copy, Debug)]
pub struct Unmap<'a>(pub(crate) Feature<'a, LV2_URID_Unmap>);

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
        Self(Feature::new(raw))
    }

    /// The feature's data.
    pub fn as_raw(self) -> &'a LV2_URID_Unmap {
        self.0.raw
    }

    /// The URI of `urid`, or `None` if the host knows none, or has one that is not UTF-8.
    pub fn unmap<T>(self, urid: Urid<T>) -> Option<&'a str> {
        let _turn = self.0.is_shared.then(take_turn);
        // SAFETY: `from_raw` vouches for the function and its handle; any number is allowed.
        let uri = unsafe { self.0.raw.unmap?(self.0.raw.handle, urid.get()) };
        if uri.is_null() {
            return None;
        }
        // SAFETY: by the spec the result is a C string that stays the same for the plugin's life.
        unsafe { CStr::from_ptr(uri) }.to_str().ok()
    }
}

/// The URI of `urid`. In a host without `urid:unmap`, only those that the plugin has mapped are known.
#[doc(hidden)]
pub fn __uri_of(urid: Urid, host: &Host) -> Option<String> {
    if let Ok(unmap) = Unmap::of(host) {
        return unmap.unmap(urid).map(String::from);
    }
    let known = lock(host.__mapped_uris());
    let place = known.binary_search_by_key(&urid.get(), |it| it.0).ok()?;
    Some(known[place].1.to_string())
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
