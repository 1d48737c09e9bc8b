use lv2_sdk::midi::{MidiEvent, SystemExclusive};
use lv2_sdk::prelude::*;
use lv2_sdk::urid::{HasUri, Urids};
use lv2_test::Instance;

use super::Fifths;

fn on(note: i32) -> MidiMessage<'static> {
    MidiMessage::NoteOn {
        channel: Channel::MAX,
        note: Note::clamped(note),
        velocity: U7::clamped(90),
    }
}

fn off(note: i32) -> MidiMessage<'static> {
    MidiMessage::NoteOff {
        channel: Channel::MAX,
        note: Note::clamped(note),
        velocity: U7::clamped(64),
    }
}

#[test]
fn each_note_is_followed_by_its_fifth() {
    let mut fifths = Instance::new::<Fifths>();
    fifths
        .send("midi_in", 3, on(60))
        .send("midi_in", 9, off(60))
        .run(64);
    assert_eq!(
        fifths.received("midi_out"),
        [(3, on(60)), (3, on(67)), (9, off(60)), (9, off(67))]
    );
}

#[test]
fn no_fifth_goes_past_the_highest_note() {
    let mut fifths = Instance::new::<Fifths>();
    fifths
        .send("midi_in", 0, on(120))
        .send("midi_in", 1, on(121))
        .run(64);
    assert_eq!(
        fifths.received("midi_out"),
        [(0, on(120)), (0, on(127)), (1, on(121))]
    );
}

#[test]
fn other_messages_pass_unchanged() {
    let inquiry = MidiMessage::SystemExclusive(SystemExclusive::new(&[0x7E, 0x7F, 6, 1]).unwrap());
    let pressure = MidiMessage::Aftertouch {
        channel: Channel::MIN,
        note: Note::MIN,
        pressure: U7::MAX,
    };
    let mut fifths = Instance::new::<Fifths>();
    fifths
        .send("midi_in", 0, inquiry)
        .send("midi_in", 1, pressure)
        .run(64);
    assert_eq!(fifths.received("midi_out"), [(0, inquiry), (1, pressure)]);
}

#[test]
fn broken_midi_is_skipped_and_a_silent_note_on_becomes_a_note_off() {
    let mut fifths = Instance::new::<Fifths>();
    let urids = fifths.urids().clone();
    let (midi, types) = (
        urids.as_map().map(MidiEvent::URI).ok(),
        Urids::map(urids.as_map()).unwrap(),
    );
    for bytes in [
        &[][..],
        &[0x9F, 60],
        &[60, 90],
        &[0x9F, 200, 90],
        &[0xF0, 1],
        &[0x9F, 60, 0],
    ] {
        fifths.send("midi_in", 0, Atom::new(midi, bytes, &types));
    }
    assert_eq!(fifths.run(64).received::<Atom>("midi_out").len(), 2);
    assert_eq!(fifths.received("midi_out"), [(0, off(60)), (0, off(67))]);
}
