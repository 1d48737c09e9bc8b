use std::hint::black_box;

use lv2_sdk::prelude::*;
use lv2_test::{Fault, Instance};

macro_rules! halver {
    ($name:ident, $flushes:literal) => {
        #[derive(Plugin)]
        #[plugin(uri = "urn:test:halver", flush_denormals = $flushes)]
        struct $name {
            #[port]
            audio: Mono,
        }

        impl Process for $name {
            fn run(&mut self, io: Io<Self>) {
                assert_ne!(io.frames(), 3);
                io.audio.map(|sample| sample * 0.5);
            }
        }
    };
}

halver!(Flushing, true);
halver!(Exact, false);

const DENORMAL: u32 = 0x40_0000;

fn host_keeps_denormals() -> bool {
    (black_box(f32::MIN_POSITIVE) * 0.5).to_bits() == DENORMAL
}

#[test]
fn denormals_are_flushed_only_on_request() {
    let halve = |mut plugin: Instance| {
        let [output] = plugin.process([&[f32::MIN_POSITIVE]]);
        output[0].to_bits()
    };
    assert_eq!(halve(Instance::new::<Flushing>()), 0);
    assert!(host_keeps_denormals());
    assert_eq!(halve(Instance::new::<Exact>()), DENORMAL);
}

#[test]
fn the_hosts_mode_is_restored_after_a_panic() {
    assert_eq!(Instance::new::<Flushing>().try_run(3), Err(Fault::Panicked));
    assert!(host_keeps_denormals());
}
