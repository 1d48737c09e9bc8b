use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:a")]
struct Hoarder {
    #[port]
    notes: MidiIn,
    last: Option<MidiMessage<'static>>,
}

impl Process for Hoarder {
    fn run(&mut self, io: Io<Self>) {
        self.last = io.notes.iter().last().map(|event| event.1);
    }
}

fn main() {}
