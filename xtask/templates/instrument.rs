use std::f32::consts::TAU;

use lv2_sdk::prelude::*;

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
    voices: [Voice; 16],
}

#[derive(Default)]
struct Voice {
    /// The key that holds it, if any.
    key: Option<Note>,
    frequency: f32,
    velocity: f32,
    level: f32,
    phase: f32,
}

impl Voice {
    fn next(&mut self, seconds: f32) -> f32 {
        // Fading in and out, in at most 10 ms, keeps notes from clicking.
        let target = self.key.map_or(0.0, |_| self.velocity);
        let most = seconds / 0.01;
        self.level = target.clamp(self.level - most, self.level + most);
        if self.level == 0.0 {
            return 0.0;
        }
        self.phase = (self.phase + self.frequency * seconds).fract();
        (TAU * self.phase).sin() * self.level
    }
}

impl Instrument {
    fn press(&mut self, note: Note, velocity: U7) {
        let free = self.voices.iter_mut().filter(|voice| voice.key.is_none());
        if let Some(voice) = free.min_by(|a, b| a.level.total_cmp(&b.level)) {
            voice.key = Some(note);
            voice.frequency = note.frequency();
            voice.velocity = velocity.fraction();
        }
    }

    fn release(&mut self, is_released: impl Fn(Note) -> bool) {
        for voice in &mut self.voices {
            voice.key.take_if(|key| is_released(*key));
        }
    }
}

impl Process for Instrument {
    fn activate(&mut self, _: &Host) {
        self.voices = Default::default();
    }

    // This is the audio thread: do not allocate, lock or wait here.
    fn run(&mut self, io: Io<Self>) {
        let seconds = io.sample_rate().recip() as f32;
        for (_, message) in io.notes {
            match message {
                MidiMessage::NoteOn { note, velocity, .. } => self.press(note, velocity),
                MidiMessage::NoteOff { note, .. } => self.release(|key| key == note),
                MidiMessage::ControlChange {
                    controller: Controller::ALL_NOTES_OFF | Controller::ALL_SOUND_OFF,
                    ..
                } => self.release(|_| true),
                _ => {}
            }
        }
        for sample in io.out {
            let voices = self.voices.iter_mut().map(|voice| voice.next(seconds));
            *sample = voices.sum::<f32>() * db_to_gain(self.volume.next());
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
        let mut plugin = Instance::new::<Instrument>();
        plugin.send("notes", 100, midi(&[0x90, 69, 127]));
        plugin.send("notes", 1000, midi(&[0x80, 69, 0]));
        let out = plugin.run(2000).read("out");
        assert_eq!(out[..100], [0.0; 100]);
        assert!(out[100..1000].iter().any(|&sample| sample > 0.2));
        assert_eq!(out[1500..], [0.0; 500]);
    }
}
