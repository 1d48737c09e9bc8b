use lv2_sdk::prelude::*;
use lv2_sdk::urid::Map;

#[derive(Plugin)]
#[plugin(uri = "urn:test:p")]
struct P {
    #[port]
    out: MidiOut,
}

impl Process for P {
    fn run(&mut self, io: Io<Self>) {
        let _: &'static _ = Box::leak(Box::new(io.out));
    }

    fn activate(&mut self, host: &Host) {
        let _: lv2_sdk::Logger<'static> = host.log();
    }

    fn deactivate(&mut self, host: &Host) {
        let _: Map<'static> = Map::of(host).unwrap();
    }
}

fn main() {}
