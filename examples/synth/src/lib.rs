#[cfg(feature = "ui")]
mod editor;
mod envelope;
mod saw;
mod voice;

use lv2_sdk::parameters::{MidiLearn, Parameters};
use lv2_sdk::prelude::*;
use lv2_sdk::voices::Voices;

use envelope::Envelope;
use saw::Saw;
use voice::{STRETCH, SawVoice};

/// A sawtooth synthesiser with 32 voices, pitch bend, pedals and MPE.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:synth", class = Instrument, sample_accurate, programs, presets = [
    preset!("Default", Synth {}),
    preset!("Pluck", Synth { envelope.attack: 0.001, envelope.decay: 0.3, envelope.sustain: 0.0 }),
    preset!("Strings", Synth { envelope.attack: 0.4, envelope.sustain: 1.0, envelope.release: 1.2 }),
])]
struct Synth {
    #[port]
    notes: MidiIn,
    #[port]
    out: AudioOut,
    /// The level of one note at full velocity.
    #[port(range = -60.0..=0.0, default = -15.0, unit = Db, statements = [VOLUME_CONTROLLER])]
    #[port(kept_by_presets)]
    volume: Smoothed,
    #[port]
    envelope: Envelope,
    /// Turns MPE on, for a controller that does not announce it.
    #[property(name = "MPE", kept_by_presets)]
    mpe: Property<bool>,
    #[property]
    learn: MidiLearn,
    #[host]
    parameters: Parameters,
    saw: Saw,
    voices: Voices<SawVoice, 32>,
}

const VOLUME_CONTROLLER: Statement = lv2_sdk::midi::binding::controller(Controller::VOLUME);

impl Process for Synth {
    fn activate(&mut self, _: &Host) {
        self.voices.reset();
    }

    // With `sample_accurate`, every event is at the first frame of its `run`.
    fn run(&mut self, io: Io<Self>) {
        self.voices.set_mpe(self.mpe.get());
        for (_, message) in io.notes {
            if let MidiMessage::ProgramChange { program, .. } = message {
                io.parameters.apply_preset(self, program.get().into());
            }
            self.voices.handle(message);
        }
        let slopes = self.envelope.slopes(io.sample_rate() as f32);
        io.out.fill(0.0);
        for (note, voice) in self.voices.sounding() {
            voice.render(note, io.out, &self.saw, &slopes);
        }
        for out in io.out.chunks_mut(STRETCH) {
            let gains = &mut [0.0; STRETCH][..out.len()];
            self.volume.fill_gain(gains);
            out.iter_mut()
                .zip(gains)
                .for_each(|(it, gain)| *it *= *gain);
        }
    }
}

export!(Synth);

#[cfg(test)]
mod tests;
