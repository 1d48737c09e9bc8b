use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port]
    input: AudioIn,
    kept: &'static [f32],
}

impl Process for P {
    fn run(&mut self, io: Io<Self>) {
        self.kept = io.input;
    }
}

fn main() {}
