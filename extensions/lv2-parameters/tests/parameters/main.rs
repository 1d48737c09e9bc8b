//! Parameters, through a plugin's C entry points. The test host fails a `run` that uses the heap.

mod learn;
mod list;
mod presets;

use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

const CHANGE_REQUEST: &str = "http://kx.studio/ns/lv2ext/control-input-port-change-request";

/// An instance in a host such as Ardour, which takes no request to change a control.
fn without_requests<P: Process>() -> Instance {
    let host = TestHost::new().without_feature(CHANGE_REQUEST);
    host.instantiate::<P>().unwrap()
}

fn midi(bytes: &[u8]) -> MidiMessage<'_> {
    MidiMessage::from_bytes(bytes).unwrap()
}

#[derive(Choice, Clone, Copy, Debug, PartialEq)]
enum Wave {
    Sine,
    #[choice(value = 10.0)]
    Saw,
    #[choice(value = 11.0)]
    Noise,
}
