use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port(range = -90.0..=24.0, default = 24.5)]
    a: Control<f32>,
    #[port(default = f32::NAN)]
    b: Control<f32>,
    #[port(default = 0, range = 1..=8)]
    c: Control<i32>,
}

fn main() {}
