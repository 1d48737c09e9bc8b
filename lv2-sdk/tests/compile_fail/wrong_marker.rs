use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[host]
    gain: Control<f32>,
}

fn main() {}
