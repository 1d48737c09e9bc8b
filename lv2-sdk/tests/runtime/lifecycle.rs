use std::ptr;

use lv2_sdk::extend::descriptor;
use lv2_sdk::prelude::*;
use lv2_sdk::sys::LV2_Feature;
use lv2_test::{Fault, Instance, TestHost};

/// The sample rate says where to fail.
struct Script(u32);

impl Init for Script {
    fn init(host: &Host) -> Result<Self, Error> {
        match host.sample_rate() as u32 {
            1 => Err(Error::new("100% too slow")),
            2 => panic!("in init"),
            3 => Err("x".parse::<u8>().unwrap_err().into()),
            rate => Ok(Self(rate)),
        }
    }
}

impl Drop for Script {
    fn drop(&mut self) {
        assert_ne!(self.0, 6, "in drop");
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:fragile")]
struct Fragile {
    #[port]
    fail: Control<i32>,
    #[port]
    audio: Mono,
    #[port]
    meter: ControlOut<f32>,
    script: Script,
}

impl Process for Fragile {
    fn run(&mut self, io: Io<Self>) {
        io.audio.map(|sample| sample + 1.0);
        self.meter.set(1.0);
        match self.fail.get() {
            1 => panic!("%s%n in run"),
            2 => drop(std::hint::black_box(vec![1])),
            _ => {}
        }
    }

    fn activate(&mut self, _: &Host) {
        assert_ne!(self.script.0, 4, "in activate");
    }

    fn deactivate(&mut self, _: &Host) {
        assert_ne!(self.script.0, 5, "in deactivate");
    }
}

fn at(rate: f64) -> Result<Instance, String> {
    TestHost::new()
        .sample_rate(rate)
        .instantiate::<Fragile>()
        .map_err(|error| error.to_string())
}

#[test]
fn after_a_panic_the_outputs_are_silent_and_it_is_reported_once() {
    let mut plugin = Instance::new::<Fragile>();
    assert_eq!(
        plugin
            .set("fail", 1)
            .write("audio_in", &[1.0; 4])
            .try_run(4),
        Err(Fault::Panicked)
    );
    assert_eq!(
        (plugin.read("audio_out"), plugin.get("meter")),
        (&[0.0; 4][..], 0.0)
    );
    assert_eq!(
        plugin.set("fail", 0).restart().process([&[1.0; 3000]]),
        [[0.0; 3000]]
    );
    assert_eq!(
        plugin.log(),
        ["Fragile: silent from now on, since `run` panicked: %s%n in run"]
    );
}

#[test]
fn a_panic_is_seen_without_a_log() {
    let mut plugin = TestHost::new()
        .without_features()
        .instantiate::<Fragile>()
        .unwrap();
    assert_eq!(plugin.set("fail", 1).try_run(4), Err(Fault::Panicked));
}

#[test]
fn a_heap_call_in_run_is_a_fault() {
    assert_eq!(
        Instance::new::<Fragile>().set("fail", 2).try_run(4),
        Err(Fault::HeapCalls(2))
    );
}

#[test]
fn a_failed_start_says_why() {
    let reasons = [1.0, 2.0, 3.0, 0.0, f64::NAN].map(|rate| at(rate).err().unwrap());
    assert_eq!(
        reasons,
        [
            "Fragile: cannot start: 100% too slow",
            "Fragile: instantiation panicked: in init",
            "Fragile: cannot start: invalid digit found in string",
            "Fragile: cannot start: the host's sample rate is not a positive number",
            "Fragile: cannot start: the host's sample rate is not a positive number",
        ]
    );
}

#[test]
fn a_panic_in_any_other_callback_is_contained() {
    for (rate, place) in [(4.0, "in activate"), (5.0, "in deactivate")] {
        let mut plugin = at(rate).unwrap();
        assert_eq!(plugin.restart().restart().process([&[1.0]]), [[0.0]]);
        assert!(matches!(&plugin.log()[..], [line] if line.contains(place)));
    }
    assert_eq!(at(6.0).unwrap().process([&[1.0]]), [[2.0]]);
}

#[test]
fn a_careless_host_is_survived() {
    let plugin = descriptor::<Fragile>();
    let nameless = LV2_Feature {
        URI: ptr::null(),
        data: ptr::null_mut(),
    };
    let empty_log = LV2_Feature {
        URI: c"http://lv2plug.in/ns/ext/log#log".as_ptr(),
        data: ptr::null_mut(),
    };
    let features = [&raw const nameless, &raw const empty_log, ptr::null()];
    let (connect, run) = (plugin.connect_port.unwrap(), plugin.run.unwrap());
    // SAFETY: every buffer holds the frames that are run, and the handle is used until cleanup.
    unsafe {
        assert!(plugin.extension_data.unwrap()(c"urn:unknown".as_ptr()).is_null());
        assert!(plugin.extension_data.unwrap()(ptr::null()).is_null());
        run(ptr::null_mut(), 4);
        for features in [features.as_ptr(), ptr::null()] {
            let handle = plugin.instantiate.unwrap()(plugin, 48_000.0, ptr::null(), features);
            let mut memory = [10f32, 20.0, 30.0, 40.0, 50.0];
            let start = memory.as_mut_ptr();
            connect(handle, 99, start.cast());
            connect(handle, 0, start.byte_add(1).cast());
            // The output overlaps the input without being it, and `activate` is never called.
            connect(handle, 1, start.cast());
            connect(handle, 2, start.add(1).cast());
            run(handle, 4);
            assert_eq!(memory, [10.0, 11.0, 21.0, 31.0, 41.0]);
            plugin.cleanup.unwrap()(handle);
        }
    }
}
