//! What voices hear for given MIDI.

mod allocation;
mod mpe;
mod random;
mod rpn;

use lv2_sdk::midi::MidiMessage;
use lv2_sdk::voices::{PlayedNote, Voice, Voices};

/// A voice whose release lasts until the test ends it. It checks the order of its calls.
#[derive(Default)]
struct Probe {
    is_held: bool,
    is_ringing: bool,
    starts: usize,
}

impl Voice for Probe {
    fn start(&mut self, note: &PlayedNote) {
        assert!(note.is_held());
        (self.is_held, self.is_ringing) = (true, true);
        self.starts += 1;
    }

    fn release(&mut self, note: &PlayedNote) {
        assert!(self.is_held && !note.is_held());
        self.is_held = false;
    }

    fn stop(&mut self) {
        (self.is_held, self.is_ringing) = (false, false);
    }

    fn is_silent(&self) -> bool {
        assert!(!self.is_held);
        !self.is_ringing
    }
}

#[derive(Default)]
struct Player<const N: usize = 8>(Voices<Probe, N>);

impl<const N: usize> Player<N> {
    fn send(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.handle(MidiMessage::from_bytes(bytes).unwrap());
        self
    }

    fn on(&mut self, channel: u8, keys: &[u8]) -> &mut Self {
        (keys.iter()).fold(self, |player, &key| {
            player.send(&[0x90 + channel, key, 100])
        })
    }

    fn off(&mut self, channel: u8, keys: &[u8]) -> &mut Self {
        (keys.iter()).fold(self, |player, &key| player.send(&[0x80 + channel, key, 0]))
    }

    fn control(&mut self, channel: u8, controller: u8, value: u8) -> &mut Self {
        self.send(&[0xB0 + channel, controller, value])
    }

    fn bend_up(&mut self, channel: u8) -> &mut Self {
        self.send(&[0xE0 + channel, 127, 127])
    }

    fn rpn(&mut self, channel: u8, number: u8, coarse: u8) -> &mut Self {
        self.control(channel, 101, 0)
            .control(channel, 100, number)
            .control(channel, 6, coarse)
    }

    fn end_releases(&mut self) -> &mut Self {
        for (note, voice) in self.0.sounding() {
            voice.is_ringing = note.is_held();
        }
        self
    }

    /// The sounding notes, from the lowest key up.
    fn notes(&mut self) -> Vec<PlayedNote> {
        let notes = self.0.sounding().map(|(note, voice)| {
            assert_eq!(note.is_held(), voice.is_held);
            *note
        });
        let mut notes: Vec<_> = notes.collect();
        notes.sort_by_key(|note| (note.key(), note.channel()));
        notes
    }

    fn each<T>(&mut self, value: impl Fn(&PlayedNote) -> T) -> Vec<T> {
        self.notes().iter().map(value).collect()
    }

    fn sounding(&mut self) -> Vec<u8> {
        self.each(|note| note.key().get())
    }

    fn held(&mut self) -> Vec<u8> {
        let held = self.notes().into_iter().filter(PlayedNote::is_held);
        held.map(|note| note.key().get()).collect()
    }

    fn bends(&mut self) -> Vec<f32> {
        self.each(PlayedNote::bend)
    }
}

fn player() -> Player {
    Player::default()
}

const NONE: [u8; 0] = [];
const SUSTAIN: u8 = 64;
const SOSTENUTO: u8 = 66;
const TIMBRE: u8 = 74;
const ALL_SOUND_OFF: u8 = 120;
const RESET_CONTROLLERS: u8 = 121;
const ALL_NOTES_OFF: u8 = 123;
