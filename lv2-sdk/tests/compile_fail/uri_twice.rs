use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct A;

impl Process for A {
    fn run(&mut self, _: Io<Self>) {}
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct B;

impl Process for B {
    fn run(&mut self, _: Io<Self>) {}
}

export!(A, B);

fn main() {}
