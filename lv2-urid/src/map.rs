use std::ffi::{CStr, CString};
use std::fmt;
use std::sync::{Mutex, MutexGuard};

use lv2_core::__private::lock;
use lv2_core::Host;
use lv2_core::sys::{LV2_URID_Map, LV2_URID_Unmap};

use crate::Urid;

type MappedUris = Vec<(u32, Box<str>)>;

/// Takes the lock that serialises this library's calls to a host's map and unmap.
///
/// Any thread can get the map from the `Host`, but the maps of ffmpeg and PipeWire have no lock of
/// their own. One map serves all instances, so the lock is global to the library.
pub(crate) fn lock_host_map() -> MutexGuard<'static, ()> {
    static LOCK: Mutex<()> = Mutex::new(());
    lock(&LOCK)
}

/// The host's `urid:map` feature, which turns URIs into [`Urid`]s.
///
/// Mapping may allocate and lock, so `run` is never given a `Map`. Map what you need at
/// instantiation, either with [`Map::of`] or with a [`Mapped`](crate::Mapped) field.
///
/// ```
/// # let table = lv2_urid::Table::new();
/// # let map = table.as_map();
/// let gain = map.map("urn:example:gain")?;
/// assert_eq!(map.map("urn:example:gain")?, gain);
/// assert_ne!(map.map("urn:example:pan")?, gain);
/// # Ok::<(), lv2_urid::MapError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Map<'a>(pub(crate) Feature<'a, LV2_URID_Map>);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Feature<'a, T> {
    raw: &'a T,
    /// Whether the feature came from a `Host`. Other threads can then reach it too, so each call
    /// must take the lock.
    pub(crate) is_shared: bool,
    /// The list in which to record each URI that is mapped. It is set only if the host lacks
    /// `urid:unmap`.
    pub(crate) mapped_uris: Option<&'a Mutex<MappedUris>>,
}

impl<'a, T> Feature<'a, T> {
    fn new(raw: &'a T) -> Self {
        Self {
            raw,
            is_shared: false,
            mapped_uris: None,
        }
    }
}

impl<'a> Map<'a> {
    /// The URI of the feature `urid:map`.
    pub const URI: &'static str = "http://lv2plug.in/ns/ext/urid#map";

    /// Wraps the C struct of a `urid:map` feature.
    ///
    /// # Safety
    ///
    /// If the struct has a `map` function, it must be safe to call with the struct's handle on this
    /// thread for all of `'a`.
    pub unsafe fn from_raw(raw: &'a LV2_URID_Map) -> Self {
        Self(Feature::new(raw))
    }

    /// The C struct of the feature.
    pub fn as_raw(self) -> &'a LV2_URID_Map {
        self.0.raw
    }

    /// Returns the URID of `uri`. Fails if the host returns 0 for it, or if `uri` contains a NUL.
    pub fn map(self, uri: &str) -> Result<Urid, MapError> {
        let _lock = self.0.is_shared.then(lock_host_map);
        let number = match (self.0.raw.map, CString::new(uri)) {
            // SAFETY: the caller of `from_raw` guarantees the function and its handle, and `uri`
            // ends in NUL.
            (Some(map), Ok(uri)) => unsafe { map(self.0.raw.handle, uri.as_ptr()) },
            _ => 0,
        };
        if let Some(mapped_uris) = self.0.mapped_uris {
            let mut known = lock(mapped_uris);
            if let Err(place) = known.binary_search_by_key(&number, |it| it.0) {
                known.insert(place, (number, uri.into()));
            }
        }
        Urid::new(number).ok_or_else(|| MapError { uri: uri.into() })
    }
}

/// The host's `urid:unmap` feature, which turns [`Urid`]s back into URIs.
///
/// Unmapping may lock, so `run` is never given an `Unmap`. Get one with [`Unmap::of`]. See
/// [`Table`](crate::Table) for an example.
#[derive(Clone, Copy, Debug)]
pub struct Unmap<'a>(pub(crate) Feature<'a, LV2_URID_Unmap>);

impl<'a> Unmap<'a> {
    /// The URI of the feature `urid:unmap`.
    pub const URI: &'static str = "http://lv2plug.in/ns/ext/urid#unmap";

    /// Wraps the C struct of a `urid:unmap` feature.
    ///
    /// # Safety
    ///
    /// If the struct has an `unmap` function, it must be safe to call with the struct's handle on
    /// this thread for all of `'a`. The strings that it returns must stay valid and unchanged for
    /// that long.
    pub unsafe fn from_raw(raw: &'a LV2_URID_Unmap) -> Self {
        Self(Feature::new(raw))
    }

    /// The C struct of the feature.
    pub fn as_raw(self) -> &'a LV2_URID_Unmap {
        self.0.raw
    }

    /// Returns the URI that `urid` stands for. Returns `None` if the host does not know the URID,
    /// or if the URI is not UTF-8.
    pub fn unmap<T>(self, urid: Urid<T>) -> Option<&'a str> {
        let _lock = self.0.is_shared.then(lock_host_map);
        // SAFETY: the caller of `from_raw` guarantees the function and its handle, and any number
        // is allowed.
        let uri = unsafe { self.0.raw.unmap?(self.0.raw.handle, urid.get()) };
        if uri.is_null() {
            return None;
        }
        // SAFETY: by the spec the result is a C string that stays the same for the plugin's life.
        unsafe { CStr::from_ptr(uri) }.to_str().ok()
    }
}

/// Returns the URI that `urid` stands for, if it is known. If the host lacks `urid:unmap`, only the
/// URIDs that this plugin instance has mapped are known.
#[doc(hidden)]
pub fn __uri_of(urid: Urid, host: &Host) -> Option<String> {
    if let Ok(unmap) = Unmap::of(host) {
        return unmap.unmap(urid).map(String::from);
    }
    let known = lock(host.__mapped_uris());
    let place = known.binary_search_by_key(&urid.get(), |it| it.0).ok()?;
    Some(known[place].1.to_string())
}

/// The error when a URI cannot be mapped to a URID, because the host returned 0 for it or it
/// contains a NUL. [`Map::map`] returns it.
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
