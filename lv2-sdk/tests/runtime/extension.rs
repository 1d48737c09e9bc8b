//! An extension made of public API alone: a feature, an interface, and a split of the cycle.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use lv2_sdk::extend::{
    Cycle, Declaration, Description, Field, Marker, Setup, descriptor, with_host,
};
use lv2_sdk::keys::NoKeys;
use lv2_sdk::prelude::*;
use lv2_sdk::sys::LV2_Handle;
use lv2_test::{Instance, TestHost};

const MAP: &str = "http://lv2plug.in/ns/ext/urid#map";

type Count = unsafe extern "C" fn(LV2_Handle) -> usize;

unsafe extern "C" fn count(handle: LV2_Handle) -> usize {
    let read = |host: &Host| {
        host.shared::<AtomicUsize>()
            .unwrap()
            .load(Ordering::Relaxed)
    };
    // SAFETY: the host passes its instance.
    unsafe { with_host(handle, "count", read) }.unwrap_or(usize::MAX)
}

/// Cuts each cycle into pieces of three frames, and counts them.
struct Threes;

// SAFETY: it touches no port.
unsafe impl Field for Threes {
    type Keys = NoKeys;
    type Link = Arc<AtomicUsize>;
    type Io<'a> = usize;

    const KEYS: NoKeys = NoKeys::NEW;
    const MARKER: Marker = Marker::Host;
    const DESCRIPTION: &'static Description = &Description::nothing().declares(&[
        Declaration::required_feature(MAP),
        Declaration::interface("urn:test:count", &(count as Count)),
    ]);

    fn new(_: &'static NoKeys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        Ok((Self, setup.shared(|_| Ok(AtomicUsize::new(7)))?))
    }

    fn enter(&mut self, pieces: &mut Self::Link, cycle: Cycle) -> usize {
        pieces.fetch_add(1, Ordering::Relaxed);
        cycle.start() + 3
    }

    fn lend<'a>(_: &'a mut Self::Link, cycle: Cycle<'a>) -> usize {
        cycle.start()
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:stairs")]
struct Stairs {
    #[port]
    audio: Mono,
    #[host]
    threes: Threes,
}

impl Process for Stairs {
    fn run(&mut self, io: Io<Self>) {
        io.audio.map(|sample| sample + io.threes as f32);
    }
}

#[test]
fn a_field_splits_the_cycle() {
    let output = Instance::new::<Stairs>().process([&[0.5; 7]]);
    assert_eq!(output, [[0.5, 0.5, 0.5, 3.5, 3.5, 3.5, 6.5]]);
}

#[test]
fn a_missing_required_feature_fails_instantiation() {
    assert!(
        TestHost::new()
            .without_feature(MAP)
            .instantiate::<Stairs>()
            .is_err()
    );
    assert!(
        TestHost::new()
            .without_feature("http://lv2plug.in/ns/ext/log#log")
            .instantiate::<Stairs>()
            .is_ok()
    );
}

#[test]
fn an_interface_reaches_the_shared_half() {
    let plugin = descriptor::<Stairs>();
    let map = lv2_sdk::sys::LV2_Feature {
        URI: c"http://lv2plug.in/ns/ext/urid#map".as_ptr(),
        data: std::ptr::null_mut(),
    };
    let features = [&raw const map, std::ptr::null()];
    // SAFETY: the interface is a `Count`, and the handle is used until cleanup.
    unsafe {
        let count = *plugin.extension_data.unwrap()(c"urn:test:count".as_ptr()).cast::<Count>();
        let handle =
            plugin.instantiate.unwrap()(plugin, 48_000.0, c"/".as_ptr(), features.as_ptr());
        plugin.run.unwrap()(handle, 9);
        assert_eq!(count(handle), 10);
        assert_eq!(count(std::ptr::null_mut()), usize::MAX);
        plugin.cleanup.unwrap()(handle);
    }
}
