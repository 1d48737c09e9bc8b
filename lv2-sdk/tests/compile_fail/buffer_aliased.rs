use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port]
    audio: Mono,
}

impl Process for P {
    fn run(&mut self, io: Io<Self>) {
        let before = io.audio.samples();
        io.audio.map(|sample| sample + before[0]);
    }
}

fn main() {}
