use std::collections::HashMap;
use std::ffi::{CStr, c_char, c_void};
use std::fmt;
use std::sync::{Arc, Mutex};

use lv2_core::__private::lock;
use lv2_core::sys::{LV2_URID_Map, LV2_URID_Unmap};

use crate::{Map, Unmap};

/// The host's side of map and unmap, for tests and tools that have no host.
///
/// Clones share one table. The raw features keep their addresses until the last clone is dropped,
/// and may be called from any thread.
#[derive(Clone)]
pub struct Table(Arc<Features>);

struct Features {
    map: LV2_URID_Map,
    unmap: LV2_URID_Unmap,
    entries: Arc<Mutex<Entries>>,
}

// SAFETY: the only pointers are the handles, which point to `entries`, a `Mutex` of owned data.
unsafe impl Send for Features {}
// SAFETY: as for `Send`; nothing outside the mutex changes.
unsafe impl Sync for Features {}

#[derive(Default)]
struct Entries {
    numbers: HashMap<Arc<CStr>, u32>,
    uris: Vec<Arc<CStr>>,
}

impl Table {
    /// An empty table.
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

    /// The table as the `urid:map` feature.
    pub fn as_map(&self) -> Map<'_> {
        // SAFETY: the handle points to the entries, which `self` keeps alive.
        unsafe { Map::from_raw(&self.0.map) }
    }

    /// The table as the `urid:unmap` feature.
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
    // SAFETY: the spec has the caller pass the feature's own handle, and a C string.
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
    // SAFETY: the spec has the caller pass the feature's own handle.
    let entries = lock(unsafe { &*handle.cast::<Mutex<Entries>>() });
    let uri = entries.uris.get((number as usize).wrapping_sub(1));
    uri.map_or(std::ptr::null(), |uri| uri.as_ptr())
}
