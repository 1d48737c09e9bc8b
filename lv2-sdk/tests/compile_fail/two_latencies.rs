use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port]
    latency: Latency,
    #[port]
    delay: Latency,
}

fn main() {}
