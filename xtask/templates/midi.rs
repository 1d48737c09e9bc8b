use lv2_sdk::midi::HeldNotes;
use lv2_sdk::prelude::*;

/// Moves notes up or down.
#[derive(Plugin)]
#[plugin(
    // Saved projects know the plugin by its URI and its ports by their field names, so neither
    // may change after a release.
    uri = "{{uri}}",
    name = "{{name}}",
    class = Midi
)]
struct MidiEffect {
    /// The notes that are played.
    #[port(name = "MIDI In")]
    midi_in: MidiIn,
    /// The moved notes, and every other message as it came.
    #[port(name = "MIDI Out")]
    midi_out: MidiOut,
    /// How far each note moves.
    #[port(range = -24..=24, default = 12, unit = Semitone)]
    shift: Control<i32>,
    // A field without an attribute is the plugin's own.
    held: Held,
    sounding: HeldNotes,
    is_restarted: bool,
}

/// For each channel and key, the note that it started. The shift may change while a key is held.
struct Held([[Option<Note>; 128]; 16]);

impl Default for Held {
    fn default() -> Self {
        Self([[None; 128]; 16])
    }
}

impl Process for MidiEffect {
    fn activate(&mut self, _: &Host) {
        self.held = Held::default();
        self.is_restarted = true;
    }

    // This is the audio thread: do not allocate, lock or wait here.
    fn run(&mut self, io: Io<Self>) {
        // Only `run` can send, so the notes from before a restart end here.
        if std::mem::take(&mut self.is_restarted) {
            self.sounding.release(0, &io.midi_out);
        }
        for (frame, message) in io.midi_in {
            let (Some(channel), Some(key)) = (message.channel(), message.note()) else {
                io.midi_out.push(frame, message);
                continue;
            };
            let held = &mut self.held.0[usize::from(channel.get())][usize::from(key.get())];
            let moved = held.or(key.transpose(self.shift.get()));
            match message {
                MidiMessage::NoteOn { .. } => *held = moved,
                MidiMessage::NoteOff { .. } => *held = None,
                _ => {}
            }
            if let Some(note) = moved {
                io.midi_out.push(frame, message.with_note(note));
                self.sounding.apply(message.with_note(note));
            }
        }
    }
}

export!(MidiEffect);

#[cfg(test)]
mod tests {
    use lv2_test::Instance;

    use super::*;

    #[test]
    fn a_moved_note_ends_even_if_the_shift_has_changed() {
        let midi = |bytes| MidiMessage::from_bytes(bytes).unwrap();
        let mut plugin = Instance::new::<MidiEffect>().strict();
        plugin.set("shift", 7);
        plugin.send("midi_in", 5, midi(&[0x90, 60, 100])).run(64);
        assert_eq!(plugin.received("midi_out"), [(5, midi(&[0x90, 67, 100]))]);

        plugin.set("shift", -12);
        plugin.send("midi_in", 9, midi(&[0x80, 60, 0])).run(64);
        assert_eq!(plugin.received("midi_out"), [(9, midi(&[0x80, 67, 0]))]);
    }

    #[test]
    fn a_restart_leaves_no_note_hanging() {
        let midi = |bytes| MidiMessage::from_bytes(bytes).unwrap();
        let mut plugin = Instance::new::<MidiEffect>().strict();
        plugin.send("midi_in", 5, midi(&[0x90, 60, 100])).run(64);
        plugin.restart().run(64);
        assert_eq!(plugin.received("midi_out"), [(0, midi(&[0x80, 72, 64]))]);
    }
}
