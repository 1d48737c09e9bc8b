use lv2_sdk::prelude::*;

#[derive(Choice)]
enum Same {
    A,
    #[choice(value = 0.0)]
    B,
}

#[derive(Choice)]
enum Fields {
    A(f32),
}

#[derive(Choice)]
enum Key {
    #[choice(label = "A")]
    A,
}

fn main() {}
