//! KXStudio's control input change request, as a plugin in C would call it.

use std::ffi::{c_int, c_void};

use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

const URI: &str = "http://kx.studio/ns/lv2ext/control-input-port-change-request";

#[repr(C)]
#[derive(Clone, Copy)]
struct Feature {
    handle: *mut c_void,
    request_change: unsafe extern "C" fn(*mut c_void, u32, f32) -> c_int,
}

struct Requests(Option<Feature>);

// SAFETY: the feature is for whichever thread calls `run`.
unsafe impl Send for Requests {}

impl Init for Requests {
    fn init(host: &Host) -> Result<Self, lv2_sdk::Error> {
        // SAFETY: that is the struct which the URI defines.
        Ok(Self(host.feature(URI).map(|it| unsafe { it.read() })))
    }
}

/// In each cycle it asks for the port at the index `target` to be 99, and then `count` plus 1.
#[derive(Plugin)]
#[plugin(uri = "urn:test:counter")]
struct Counter {
    #[port(range = 0.0..=100.0, default = 0.0)]
    count: Control<f32>,
    #[port(range = 0..=100, default = 0)]
    target: Control<i32>,
    #[port(range = -1..=2)]
    status: ControlOut<i32>,
    requests: Requests,
}

impl Process for Counter {
    fn run(&mut self, _: Io<Self>) {
        let target = self.target.get() as u32;
        let statuses = [99.0, self.count.get() + 1.0].map(|value| {
            // SAFETY: this is `run`, and the handle is the feature's own.
            let request = |it: Feature| unsafe { (it.request_change)(it.handle, target, value) };
            self.requests.0.map_or(-1, request)
        });
        self.status.set(statuses[1]);
    }
}

#[test]
fn the_last_request_of_a_cycle_sets_the_control_for_the_next() {
    let mut counter = Instance::new::<Counter>();
    assert_eq!(counter.run(1).run(1).get("count"), 2.0);
    assert_eq!(counter.get("status"), 0.0);
    assert_eq!(counter.set("count", 10.0).run(1).get("count"), 11.0);
}

#[test]
fn a_request_for_what_is_no_control_input_is_refused() {
    let mut counter = Instance::new::<Counter>();
    counter.run(1).set("count", 5.0);
    for target in [2, 3] {
        counter.set("target", target).run(1);
        assert_eq!([counter.get("status"), counter.get("count")], [2.0, 5.0]);
    }
}

#[test]
fn the_feature_can_be_withheld() {
    let host = TestHost::new().without_feature(URI);
    let mut counter = host.instantiate::<Counter>().unwrap();
    assert_eq!(counter.run(1).get("status"), -1.0);
}
