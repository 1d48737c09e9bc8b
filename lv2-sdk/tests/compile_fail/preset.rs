use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p", presets = [preset!("A", Range { mix[0]: 2.0 })])]
struct Range {
    #[port(range = 0.0..=1.0)]
    mix: [Control<f32>; 2],
    #[port]
    meter: ControlOut<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p", presets = [preset!("A", Index { mix[2]: 1.0 })])]
struct Index {
    #[port(range = 0.0..=1.0)]
    mix: [Control<f32>; 2],
    #[port]
    meter: ControlOut<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p", presets = [preset!("A", Output { meter: 1.0 })])]
struct Output {
    #[port(range = 0.0..=1.0)]
    mix: [Control<f32>; 2],
    #[port]
    meter: ControlOut<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p", presets = [preset!("A", Name { mux: 1.0 })])]
struct Name {
    #[port(range = 0.0..=1.0)]
    mix: [Control<f32>; 2],
    #[port]
    meter: ControlOut<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p", presets = [preset!("A", Twice {}), preset!("A", Twice {})])]
struct Twice {
    #[port(range = 0.0..=1.0)]
    mix: [Control<f32>; 2],
    #[port]
    meter: ControlOut<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p", presets = [preset!("A", Plain {})])]
struct Mine {
    #[port(range = 0.0..=1.0)]
    mix: [Control<f32>; 2],
    #[port]
    meter: ControlOut<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct Plain;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p", presets = [preset!("", Unnamed {})])]
struct Unnamed;

fn main() {}
