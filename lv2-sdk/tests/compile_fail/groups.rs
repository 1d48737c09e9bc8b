use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct Channels {
    #[port(group = FivePointOne)]
    inputs: [AudioIn; 5],
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct Unknown {
    #[port(group = Mono, side_chain_of = "audio")]
    key: [AudioIn; 1],
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct Lone {
    #[port(main)]
    input: AudioIn,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct Mains {
    #[port(main)]
    a: Mono,
    #[port(main)]
    b: Mono,
}

fn main() {}
