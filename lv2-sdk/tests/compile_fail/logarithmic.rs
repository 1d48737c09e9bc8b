use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port(range = 0.0..=20_000.0, logarithmic)]
    a: Control<f32>,
    #[port(logarithmic)]
    b: Control<f32>,
    #[port(range = 0.0..=1.0, smoothing = Logarithmic)]
    c: Smoothed,
}

fn main() {}
