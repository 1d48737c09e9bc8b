mod envelope;
mod saw;
mod voices;

use lv2_sdk::prelude::*;

use envelope::Envelope;
use saw::Saw;
use voices::Voices;

/// A sawtooth synthesiser with 32 voices, pitch bend and a sustain pedal.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:synth", class = Instrument, sample_accurate)]
struct Synth {
    #[port]
    notes: MidiIn,
    #[port]
    out: AudioOut,
    /// The level of one note at full velocity.
    #[port(range = -60.0..=0.0, default = -15.0, unit = Db, statements = [VOLUME_CONTROLLER])]
    volume: Smoothed,
    #[port]
    envelope: Envelope,
    saw: Saw,
    voices: Voices,
}

const VOLUME_CONTROLLER: Statement = lv2_sdk::midi::binding::controller(Controller::VOLUME);

impl Process for Synth {
    fn activate(&mut self, _: &Host) {
        self.voices = Voices::default();
    }

    // With `sample_accurate`, every event is at the first frame of its `run`.
    fn run(&mut self, io: Io<Self>) {
        for (_, message) in io.notes {
            self.voices.handle(message);
        }
        let sample_rate = io.sample_rate() as f32;
        let slopes = self.envelope.slopes(sample_rate);
        io.out.fill(0.0);
        self.voices.render(io.out, &self.saw, &slopes, sample_rate);
        let mut gain = db_to_gain(self.volume.get());
        for sample in io.out {
            if !self.volume.is_settled() {
                gain = db_to_gain(self.volume.next());
            }
            *sample *= gain;
        }
    }
}

export!(Synth);
default_editor!(Synth);

#[cfg(test)]
mod tests;
