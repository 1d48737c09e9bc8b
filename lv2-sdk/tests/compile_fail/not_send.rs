use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    cache: std::rc::Rc<f32>,
}

fn main() {}
