use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p", clas = [lv2_sdk::Class::Delay])]
struct P {
    #[port(rang = 0.0..=1.0)]
    a: Control<f32>,
    #[port(unit = Decibel)]
    b: Control<f32>,
}

fn main() {}
