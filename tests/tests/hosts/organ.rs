//! A plugin whose output shows its parameters. The tests build this file as a plugin crate.

use lv2_sdk::parameters::{MidiLearn, Parameters};
use lv2_sdk::patch::SmoothedProperty;
use lv2_sdk::prelude::*;

fn eighths(text: &str) -> Option<f32> {
    Some(text.strip_suffix("/8")?.parse::<f32>().ok()? / 8.0)
}

/// Its output is the sum of its drawbars, times its volume. A note starts MIDI learn.
#[derive(Plugin)]
#[plugin(uri = "urn:test:organ", presets = [
    preset!("Flute", Organ { bars[1]: 0.25 }).initial(),
    preset!("Full", Organ { bars[0]: 0.5, bars[1]: 0.375 }),
    preset!("Quiet", Organ { volume: 0.5 }),
])]
struct Organ {
    #[property(range = 0.0..=1.0, element_names = ["Sub", "Fifth"], designation = Amplitude, parse = eighths)]
    bars: [SmoothedProperty; 2],
    #[port(range = 0.0..=1.0, default = 1.0, parse = eighths)]
    volume: Control<f32>,
    #[property]
    learn: MidiLearn,
    #[host]
    parameters: Parameters,
    #[port]
    midi: MidiIn,
    #[port]
    audio: Mono,
}

impl Process for Organ {
    fn run(&mut self, io: Io<Self>) {
        for (_, message) in io.midi {
            match message {
                MidiMessage::ProgramChange { program, .. } => {
                    io.parameters.apply_preset(self, program.get().into())
                }
                MidiMessage::NoteOn { .. } => self.learn.start(lv2_sdk::field!(Organ.bars[0])),
                _ => false,
            };
        }
        let [sub, fifth] = &mut self.bars;
        io.audio
            .map(|_| (sub.next() + fifth.next()) * self.volume.get());
    }
}

export!(Organ);
