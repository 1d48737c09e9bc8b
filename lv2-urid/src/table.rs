use std::collections::HashMap;
use std::ffi::{CStr, c_char, c_void};
use std::fmt;
use std::sync::{Arc, Mutex};

use lv2_core::__private::lock;
use lv2_core::sys::{LV2_URID_Map, LV2_URID_Unmap};

use crate::{Map, Unmap};

/// An implementation of `urid:map` and `urid:unmap`, for tests and tools that run without a host.
///
/// Clones share one table. The C structs of the two features keep their addresses until the last
/// clone is dropped. Any thread may call them, but they lock, and mapping allocates.
///
/// ```
/// let table = lv2_urid::Table::new();
/// let gain = table.as_map().map("urn:example:gain")?;
/// assert_eq!(table.as_unmap().unmap(gain), Some("urn:example:gain"));
/// # Ok::<(), lv2_urid::MapError>(())
/// ```
#[derive(Clone)]
pub struct Table(Arc<Features>);

struct Features {
    map: LV2_URID_Map,
    unmap: LV2_URID_Unmap,
    entries: Arc<Mutex<Entries>>,
}

// SAFETY: the only pointers are the handles, which point to `entries`, a `Mutex` of owned data.
unsafe impl Send for Features {}
// SAFETY: the reasons for `Send` apply, and nothing outside the mutex changes.
unsafe impl Sync for Features {}

#[derive(Default)]
struct Entries {
    numbers: HashMap<Arc<CStr>, u32>,
    uris: Vec<Arc<CStr>>,
}

impl Table {
    /// Creates a table in which no URI is mapped yet.
    pub fn new() -> Self {
        let entries = Arc::new(Mutex::default());
        let handle = Arc::as_ptr(&entries).cast_mut().cast();
        Self(Arc::new(Features {
            map: LV2_URID_Map {
                handle,
                map: Some(map),
            },
            unmap: LV2_URID_Unmap {
                handle,
                unmap: Some(unmap),
            },
            entries,
        }))
    }

    /// Borrows the table as a `urid:map` feature, which adds each new URI to it.
    pub fn as_map(&self) -> Map<'_> {
        // SAFETY: the handle points to the entries, which `self` keeps alive.
        unsafe { Map::from_raw(&self.0.map) }
    }

    /// Borrows the table as a `urid:unmap` feature, which looks up the URIs mapped so far.
    pub fn as_unmap(&self) -> Unmap<'_> {
        // SAFETY: `self` keeps the entries alive, and none is ever changed or removed.
        unsafe { Unmap::from_raw(&self.0.unmap) }
    }
}

impl Default for Table {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map()
            .entries((1..).zip(&lock(&self.0.entries).uris))
            .finish()
    }
}

unsafe extern "C" fn map(handle: *mut c_void, uri: *const c_char) -> u32 {
    if uri.is_null() {
        return 0;
    }
    // SAFETY: the spec requires the caller to pass the feature's own handle and a C string.
    let (mut entries, uri) =
        unsafe { (lock(&*handle.cast::<Mutex<Entries>>()), CStr::from_ptr(uri)) };
    if let Some(&number) = entries.numbers.get(uri) {
        return number;
    }
    let Ok(number) = u32::try_from(entries.uris.len() + 1) else {
        return 0;
    };
    let uri = Arc::<CStr>::from(uri);
    entries.uris.push(uri.clone());
    entries.numbers.insert(uri, number);
    number
}

unsafe extern "C" fn unmap(handle: *mut c_void, number: u32) -> *const c_char {
    // SAFETY: the spec requires the caller to pass the feature's own handle.
    let entries = lock(unsafe { &*handle.cast::<Mutex<Entries>>() });
    let uri = entries.uris.get((number as usize).wrapping_sub(1));
    uri.map_or(std::ptr::null(), |uri| uri.as_ptr())
}
