use lv2_options::morph::AutoMorphOut;
use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:copy")]
struct Misspelt {
    #[port]
    midi_in: MidiIn,
    #[port(as_large_as = ["input"])]
    midi_out: MidiOut,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:follow")]
struct WrongClass {
    #[port]
    gain: Control<f32>,
    #[port(follows = ["gain"])]
    level: AutoMorphOut,
}

fn main() {}
