use lv2_sdk::atom::ValueOut;
use lv2_sdk::prelude::*;

const SMALLER: Statement = Statement::new(
    "http://lv2plug.in/ns/ext/atom#bufferType",
    Value::Uri("http://lv2plug.in/ns/ext/atom#Int"),
);

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port(statements = [SMALLER])]
    a: ValueOut<i64>,
}

fn main() {}
