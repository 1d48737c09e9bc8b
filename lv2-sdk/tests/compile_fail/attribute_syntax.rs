use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port(name = "A", name = "B")]
    a: Control<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct Two {
    #[port]
    #[host]
    a: Control<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct Generic<const N: usize>;

#[derive(Ports)]
struct Tuple(AudioIn);

#[derive(Ports)]
struct Borrowed<'a> {
    kept: &'a [f32],
}

fn main() {}
