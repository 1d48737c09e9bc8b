use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port(short_name = "Sixteen letters!")]
    a: Control<f32>,
    #[port(translations = [("Lautstärke", "de")])]
    b: Control<f32>,
    #[port(unit = Custom(&CustomUnit::new("x", "x").render("%s")))]
    c: Control<f32>,
}

fn main() {}
