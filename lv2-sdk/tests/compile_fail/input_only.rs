use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port(expensive)]
    a: ControlOut<f32>,
    #[port(causes_artifacts)]
    b: CvOut,
    #[port(designation = Enabled)]
    c: ControlOut<bool>,
    #[port(designation = Latency)]
    d: Control<f32>,
}

fn main() {}
