use lv2_sdk::prelude::*;

#[derive(Ports)]
struct Outside {
    #[port(range = 0.0..=1.0, midpoint = 1.0)]
    time: Control<f32>,
}

#[derive(Ports)]
struct TwoCurves {
    #[port(range = 1.0..=9.0, midpoint = 2.0, logarithmic)]
    time: Control<f32>,
}

#[derive(Ports)]
struct Stepped {
    #[port(range = 1..=9, midpoint = 2.0)]
    voices: Control<i32>,
}

#[derive(Ports)]
struct Endless {
    #[port(reversed)]
    time: Smoothed,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:few")]
struct TooFew {
    #[port(element_names = ["Kick"])]
    pads: [Control<f32>; 2],
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:one")]
struct NoArray {
    #[port(element_names = ["Kick"])]
    pad: Control<f32>,
}

fn main() {}
