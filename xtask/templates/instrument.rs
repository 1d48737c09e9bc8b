use std::f32::consts::TAU;

use lv2_sdk::prelude::*;
use lv2_sdk::voices::{Voice, Voices};

/// Plays a sine wave for each key that is held.
#[derive(Plugin)]
#[plugin(
    // Saved projects know the plugin by its URI and its ports by their field names, so neither
    // may change after a release.
    uri = "{{uri}}",
    name = "{{name}}",
    class = Instrument,
    // Each event starts a new `run`, so notes begin on time.
    sample_accurate
)]
struct Instrument {
    /// The notes to play.
    #[port]
    notes: MidiIn,
    /// How loud each note is.
    #[port(range = -60.0..=0.0, default = -12.0, unit = Db)]
    volume: Smoothed,
    /// The sound.
    #[port]
    out: AudioOut,
    // A field without an attribute is the plugin's own.
    voices: Voices<Sine, 16>,
}

/// The sound of one note.
#[derive(Default)]
struct Sine {
    level: f32,
    phase: f32,
}

impl Voice for Sine {
    fn stop(&mut self) {
        *self = Self::default();
    }

    fn is_silent(&self) -> bool {
        self.level == 0.0
    }
}

impl Process for Instrument {
    fn activate(&mut self, _: &Host) {
        self.voices.reset();
    }

    // This is the audio thread: do not allocate, lock or wait here.
    fn run(&mut self, io: Io<Self>) {
        let seconds = io.sample_rate().recip() as f32;
        for (_, message) in io.notes {
            self.voices.handle(message);
        }
        io.out.fill(0.0);
        for (note, voice) in self.voices.sounding() {
            let step = note.frequency() * seconds;
            let target = if note.is_held() { note.velocity() } else { 0.0 };
            // Fading in and out, in at most 10 ms, keeps notes from clicking.
            let most = seconds / 0.01;
            for sample in io.out.iter_mut() {
                voice.level = target.clamp(voice.level - most, voice.level + most);
                voice.phase = (voice.phase + step).fract();
                *sample += (TAU * voice.phase).sin() * voice.level;
            }
        }
        for sample in io.out {
            *sample *= db_to_gain(self.volume.next());
        }
    }
}

export!(Instrument);

#[cfg(test)]
mod tests {
    use lv2_test::Instance;

    use super::*;

    #[test]
    fn a_note_sounds_while_its_key_is_held() {
        let midi = |bytes| MidiMessage::from_bytes(bytes).unwrap();
        let mut plugin = Instance::new::<Instrument>().strict();
        plugin.send("notes", 100, midi(&[0x90, 69, 127]));
        plugin.send("notes", 1000, midi(&[0x80, 69, 0]));
        let out = plugin.run(2000).read("out");
        assert_eq!(out[..100], [0.0; 100]);
        assert!(out[100..1000].iter().any(|&sample| sample > 0.2));
        assert_eq!(out[1500..], [0.0; 500]);
    }
}
