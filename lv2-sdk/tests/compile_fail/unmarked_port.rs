use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    gain: Control<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct Optional {
    key: Option<AudioIn>,
}

fn main() {}
