use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port]
    gain: Control<f32>,
    #[port(symbol = "gain")]
    level: Control<f32>,
}

fn main() {}
