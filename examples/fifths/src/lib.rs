use lv2_sdk::prelude::*;

/// Adds a note a fifth above each one that is played.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:fifths", class = Midi)]
struct Fifths {
    #[port(name = "MIDI In")]
    midi_in: MidiIn,
    #[port(name = "MIDI Out")]
    midi_out: MidiOut,
}

impl Process for Fifths {
    fn run(&mut self, io: Io<Self>) {
        for (frame, message) in io.midi_in {
            io.midi_out.push(frame, message);
            if let MidiMessage::NoteOn { note, .. } | MidiMessage::NoteOff { note, .. } = message
                && let Some(fifth) = note.transpose(7)
            {
                io.midi_out.push(frame, message.with_note(fifth));
            }
        }
    }
}

export!(Fifths);

#[cfg(test)]
mod tests;
