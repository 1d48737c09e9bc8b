use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port(symbol = "1st")]
    first: Control<f32>,
    #[port]
    größe: Control<f32>,
}

fn main() {}
