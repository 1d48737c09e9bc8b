#[cfg(feature = "ui")]
mod editor;
mod pattern;

use lv2_sdk::feeds::{Editable, ViewState};
use lv2_sdk::prelude::*;
use pattern::{Hit, Pattern};

const STEPS_PER_BEAT: u32 = 4;

/// Records notes onto a grid of four steps to the beat, and loops them while the transport rolls.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:sequencer", class = Generator, sample_accurate)]
struct Sequencer {
    /// Notes to record. All events pass through.
    #[port(name = "MIDI In")]
    midi_in: MidiIn,
    /// The input, and the pattern.
    #[port(name = "MIDI Out")]
    midi_out: MidiOut,
    /// Adds what is played to the pattern, while the transport rolls.
    #[port]
    record: Control<bool>,
    /// Empties the pattern.
    #[port]
    clear: Trigger,
    /// The length of the loop. Notes beyond it are kept, and not played.
    #[property(range = 1..=128, default = 16)]
    steps: Property<i32>,
    #[state]
    pattern: Editable<Pattern>,
    /// Saves the editor's size and settings.
    #[state]
    view: ViewState,
    #[host]
    transport: Transport,
    keys: Keys,
}

/// The state of recording and playback for each of the 128 MIDI notes.
struct Keys {
    /// The hit that was last recorded on the note, and its step counted from the start of the song.
    recorded: [Option<(Hit, i64)>; 128],
    is_held: [bool; 128],
    /// If the pattern is playing the note: its channel, and how many steps remain until its
    /// note-off.
    playing: [Option<(Channel, u8)>; 128],
}

impl Default for Keys {
    fn default() -> Self {
        Self {
            recorded: [None; _],
            is_held: [false; _],
            playing: [None; _],
        }
    }
}

impl Process for Sequencer {
    fn activate(&mut self, _: &Host) {
        self.keys = Keys::default();
    }

    fn run(&mut self, io: Io<Self>) {
        let send = |frame, message: MidiMessage| io.midi_out.push(frame, message);
        if self.clear.fired() {
            *self.pattern.get_mut() = Pattern::default();
            self.keys.is_held.fill(false);
        }
        if self.transport.jumped() || self.transport.speed() <= 0.0 {
            self.keys.recorded.fill(None);
            (0..128).for_each(|note| self.stop(note, 0, send));
        }
        for (frame, message) in io.midi_in {
            send(frame, message);
            self.listen(message, self.song_step(frame));
        }
        for step in self.transport.steps(io.frames(), STEPS_PER_BEAT) {
            self.play(self.song_step(step.frame), step.frame, send);
        }
    }
}

impl Sequencer {
    /// Returns the step that is nearest to `frame` of this `run`, counted from the start of the
    /// song.
    fn song_step(&self, frame: usize) -> i64 {
        (self.transport.at(frame).beat() * f64::from(STEPS_PER_BEAT)).round() as i64
    }

    fn loop_step(&self, song_step: i64) -> u8 {
        song_step.rem_euclid(self.steps.get().into()) as u8
    }

    fn listen(&mut self, message: MidiMessage, now: i64) {
        match message {
            MidiMessage::NoteOn {
                channel,
                note,
                velocity,
            } if self.record.get() && self.transport.is_rolling() => {
                let (channel, note, velocity) = (channel.get(), note.get(), velocity.get());
                let hit = Hit {
                    step: self.loop_step(now),
                    length: 1,
                    channel,
                    note,
                    velocity,
                };
                self.pattern.get_mut().put(hit);
                self.keys.recorded[usize::from(note)] = Some((hit, now));
                self.keys.is_held[usize::from(note)] = true;
            }
            MidiMessage::NoteOff { note, .. } => {
                let key = usize::from(note.get());
                if std::mem::take(&mut self.keys.is_held[key])
                    && let Some((hit, start)) = self.keys.recorded[key]
                {
                    let length = now.saturating_sub(start).clamp(1, 128) as u8;
                    self.pattern.get_mut().put(Hit { length, ..hit });
                }
            }
            _ => {}
        }
    }

    fn play(&mut self, now: i64, frame: usize, send: impl Fn(usize, MidiMessage) + Copy) {
        for note in 0..128 {
            match &mut self.keys.playing[usize::from(note)] {
                Some((_, left @ 2..)) => *left -= 1,
                _ => self.stop(note, frame, send),
            }
        }
        for index in 0..self.pattern.hits().len() {
            let hit = self.pattern.hits()[index];
            let (channel, note) = (
                Channel::clamped(hit.channel.into()),
                Note::clamped(hit.note.into()),
            );
            let key = usize::from(note.get());
            // A note that was recorded on this very step has already been passed through, so do not
            // play it twice.
            let is_live = self.keys.recorded[key].is_some_and(|(_, start)| start == now);
            if hit.step == self.loop_step(now) && !is_live {
                self.stop(note.get(), frame, send);
                let velocity = U7::clamped(hit.velocity.into());
                send(
                    frame,
                    MidiMessage::NoteOn {
                        channel,
                        note,
                        velocity,
                    },
                );
                self.keys.playing[key] = Some((channel, hit.length));
            }
        }
    }

    fn stop(&mut self, note: u8, frame: usize, send: impl Fn(usize, MidiMessage)) {
        if let Some((channel, _)) = self.keys.playing[usize::from(note)].take() {
            let (note, velocity) = (Note::clamped(note.into()), U7::clamped(64));
            send(
                frame,
                MidiMessage::NoteOff {
                    channel,
                    note,
                    velocity,
                },
            );
        }
    }
}

export!(Sequencer);

#[cfg(test)]
mod tests;
