use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port]
    audio: Mono,
}

impl Process for P {
    fn run(&mut self, io: Io<Self>) {
        let audio = io.audio;
        std::thread::scope(|scope| {
            scope.spawn(move || audio.map(|sample| sample));
        });
    }
}

fn main() {}
