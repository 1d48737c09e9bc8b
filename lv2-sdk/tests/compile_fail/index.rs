use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port(index = 0)]
    a: AudioIn,
    #[port(index = 0)]
    b: AudioIn,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct Gap {
    #[port(index = 1)]
    a: AudioIn,
}

fn main() {}
