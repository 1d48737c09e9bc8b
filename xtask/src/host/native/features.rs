//! Features that only a plugin from a bundle gets: the deprecated ones, and a URID map that notes
//! calls from the audio thread and calls that overlap.

use std::ffi::{c_char, c_void};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::Duration;
use std::{ptr, thread};

use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Event, LV2_Event_Feature, LV2_URI_Map_Feature, LV2_URID_Map};
use lv2_host::{Feature, URIDS, data, note_call, unwatched};

pub(super) fn lasting() -> [Feature<'static>; 3] {
    const MAP: &LV2_URID_Map = &LV2_URID_Map {
        handle: ptr::null_mut(),
        map: Some(map),
    };
    const URI_MAP: &LV2_URI_Map_Feature = &LV2_URI_Map_Feature {
        callback_data: ptr::null_mut(),
        uri_to_id: Some(uri_to_id),
    };
    const EVENT: &LV2_Event_Feature = &LV2_Event_Feature {
        callback_data: ptr::null_mut(),
        lv2_event_ref: Some(count_reference),
        lv2_event_unref: Some(count_reference),
    };
    [
        (uri(sys::LV2_URID__map), data(MAP)),
        (uri(sys::LV2_URI_MAP_URI), data(URI_MAP)),
        (uri(sys::LV2_EVENT_URI), data(EVENT)),
    ]
}

/// How many more calls to the map are to be slowed down, so that any overlap shows.
static SLOW_CALLS: AtomicUsize = AtomicUsize::new(0);
static CALLS_UNDER_WAY: AtomicUsize = AtomicUsize::new(0);
static HAVE_OVERLAPPED: AtomicBool = AtomicBool::new(false);

/// Runs `body`, and says whether two threads were in the host's map at once.
pub fn map_calls_overlap(body: impl FnOnce()) -> bool {
    SLOW_CALLS.store(4096, SeqCst);
    body();
    SLOW_CALLS.store(0, SeqCst);
    HAVE_OVERLAPPED.swap(false, SeqCst)
}

fn watch_for_overlap() {
    if SLOW_CALLS
        .try_update(SeqCst, SeqCst, |it| it.checked_sub(1))
        .is_ok()
    {
        HAVE_OVERLAPPED.fetch_or(CALLS_UNDER_WAY.fetch_add(1, SeqCst) > 0, SeqCst);
        thread::sleep(Duration::from_micros(100));
        CALLS_UNDER_WAY.fetch_sub(1, SeqCst);
    }
}

unsafe extern "C" fn map(_: *mut c_void, uri: *const c_char) -> u32 {
    note_call("urid:map");
    watch_for_overlap();
    let table = URIDS.as_map().as_raw();
    // SAFETY: that is the table's own handle, and the plugin passes a C string.
    unwatched(|| table.map.map_or(0, |map| unsafe { map(table.handle, uri) }))
}

unsafe extern "C" fn uri_to_id(handle: *mut c_void, _: *const c_char, uri: *const c_char) -> u32 {
    // SAFETY: the plugin passes a C string.
    unsafe { map(handle, uri) }
}

/// Does nothing, since this host sends no event that is reference-counted.
extern "C" fn count_reference(_: *mut c_void, _: *mut LV2_Event) -> u32 {
    0
}
