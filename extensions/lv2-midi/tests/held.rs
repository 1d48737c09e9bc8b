//! Tests that `HeldNotes` tracks and releases the notes that are on.

use std::collections::BTreeSet;

use lv2_sdk::midi::HeldNotes;
use lv2_sdk::prelude::*;
use lv2_test::Instance;

#[test]
fn they_are_those_of_a_plain_set() {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut held, mut expected) = (HeldNotes::default(), BTreeSet::new());
    for _ in 0..2000 {
        let (channel, note) = (random.u8(..16), [0, 1, 63, 64, 127][random.usize(..5)]);
        let bytes = match random.u8(..10) {
            0 => [0xB0 | channel, 123, 0],
            1 => [0xB0 | channel, 64, 0],
            2 => [0x90 | channel, note, 0],
            3 => [0x80 | channel, note, 9],
            _ => [0x90 | channel, note, 9],
        };
        match (bytes[0] & 0xF0, bytes[1], bytes[2]) {
            (0xB0, 123, _) => expected.retain(|&(it, _)| it != channel),
            (0xB0, ..) => {}
            (0x90, _, 1..) => _ = expected.insert((channel, note)),
            _ => _ = expected.remove(&(channel, note)),
        }
        held.apply(MidiMessage::from_bytes(&bytes).unwrap());
        let notes = held
            .iter()
            .map(|(channel, note)| (channel.get(), note.get()));
        assert!(notes.eq(expected.iter().copied()));
        assert!(
            held.iter()
                .all(|(channel, note)| held.contains(channel, note))
        );
        assert_eq!(held.is_empty(), expected.is_empty());
    }
}

/// A plugin that sends a note-off for every note that it receives.
#[derive(Plugin)]
#[plugin(uri = "urn:test:ender")]
struct Ender {
    #[port]
    midi_in: MidiIn,
    #[port]
    midi_out: MidiOut,
    held: HeldNotes,
}

impl Process for Ender {
    fn run(&mut self, io: Io<Self>) {
        for (_, message) in io.midi_in {
            self.held.apply(message);
        }
        self.held.release(0, &io.midi_out);
    }
}

#[test]
fn note_offs_that_do_not_fit_come_later() {
    let mut ender = Instance::new::<Ender>();
    ender.set_capacity("midi_out", 128);
    for note in 0..20 {
        ender.send(
            "midi_in",
            0,
            MidiMessage::from_bytes(&[0x90, note, 1]).unwrap(),
        );
    }
    let mut ended = Vec::new();
    for _ in 0..10 {
        let offs = ender.run(8).received::<MidiMessage>("midi_out");
        assert!(offs.len() < 20);
        ended.extend(offs.iter().map(|(_, off)| off.note().unwrap().get()));
    }
    assert_eq!(ended, Vec::from_iter(0..20));
}
