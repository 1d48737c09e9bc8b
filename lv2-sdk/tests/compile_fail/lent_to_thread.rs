use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port]
    audio: Mono,
    #[host]
    log: Log,
}

impl Process for P {
    fn run(&mut self, io: Io<Self>) {
        let (audio, log) = (io.audio, io.log);
        std::thread::scope(|scope| {
            scope.spawn(move || audio.map(|sample| sample));
            scope.spawn(move || log.trace(1));
        });
    }
}

fn main() {}
