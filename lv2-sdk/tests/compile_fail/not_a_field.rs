use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port]
    gain: f32,
}

fn main() {}
