use lv2_sdk::prelude::*;

#[derive(Ports)]
struct Band {
    #[port]
    gain: Control<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port]
    band_2_gain: Control<f32>,
    #[port]
    band: [Band; 2],
}

fn main() {}
