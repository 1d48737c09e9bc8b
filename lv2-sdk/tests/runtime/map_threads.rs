//! A host's map that has no lock, called from several of the plugin's threads.

use std::ffi::{c_char, c_void};
use std::ptr;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::SeqCst;

use lv2_sdk::prelude::*;
use lv2_sdk::sys::{LV2_Feature, LV2_URID_Map};
use lv2_sdk::urid::Map;

struct Banks;

impl Init for Banks {
    fn init(host: &Host) -> Result<Self, Error> {
        let map_many =
            || (0..50).try_for_each(|_| Map::of(host).unwrap().map("urn:test:a").map(drop));
        std::thread::scope(|scope| {
            [(); 4]
                .map(|()| scope.spawn(map_many))
                .map(|it| it.join().unwrap())
        })
        .into_iter()
        .try_for_each(|result| result)?;
        Ok(Self)
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:racer")]
struct Racer {
    _banks: Banks,
}

impl Process for Racer {
    fn run(&mut self, _: Io<Self>) {}
}

/// Gives no URID if another call is under way.
extern "C" fn map_alone(_: *mut c_void, _: *const c_char) -> u32 {
    static CALLS: AtomicU32 = AtomicU32::new(0);
    let is_alone = CALLS.fetch_add(1, SeqCst) == 0;
    std::thread::sleep(std::time::Duration::from_micros(100));
    CALLS.fetch_sub(1, SeqCst);
    is_alone.into()
}

#[test]
fn calls_take_turns() {
    let mut map = LV2_URID_Map {
        handle: ptr::null_mut(),
        map: Some(map_alone),
    };
    let feature = LV2_Feature {
        URI: lv2_sdk::sys::LV2_URID__map.as_ptr().cast(),
        data: (&raw mut map).cast(),
    };
    let (descriptor, features) = (
        lv2_sdk::extend::descriptor::<Racer>(),
        [&raw const feature, ptr::null()],
    );
    // SAFETY: the list ends with a null and outlives the instance, which is cleaned up once.
    unsafe {
        let handle =
            descriptor.instantiate.unwrap()(descriptor, 48_000.0, c"/".as_ptr(), features.as_ptr());
        assert!(!handle.is_null(), "two calls met");
        descriptor.cleanup.unwrap()(handle);
    }
}
