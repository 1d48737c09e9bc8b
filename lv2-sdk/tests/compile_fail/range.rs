use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port(range = 1.0..=0.0)]
    a: Control<f32>,
    #[port(range = 0.0..=f32::INFINITY)]
    b: Control<f32>,
    #[port(range = 0..=16_777_217)]
    c: Control<i32>,
    #[port(steps = 5)]
    d: Control<f32>,
    #[port(range = 0.0..=1.0, steps = 1)]
    e: Control<f32>,
}

fn main() {}
