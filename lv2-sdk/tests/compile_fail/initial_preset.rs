use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:two", presets = [
    preset!("One", Two { gain: 1.0 }).initial(),
    preset!("Another", Two { gain: 2.0 }).initial(),
])]
struct Two {
    #[port]
    gain: Control<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:raw", presets = [preset!("Odd", Raw { gain: raw(9.0) }).initial()])]
struct Raw {
    #[port(range = 0.0..=1.0)]
    gain: Control<f32>,
}

fn main() {}
