use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port(statements = [Statement::new("http://lv2plug.in/ns/lv2core#index", Value::Integer(3))])]
    a: Control<f32>,
}

fn main() {}
