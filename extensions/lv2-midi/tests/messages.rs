//! Tests the conversion of MIDI messages to and from bytes and atoms.

use lv2_atom::{Atom, ReadError, Schema};
use lv2_midi::{Bend, Channel, Controller, MidiMessage, Note, SystemExclusive, U7, U14};
use lv2_urid::{Table, Urids};

fn parse(bytes: &[u8]) -> Option<MidiMessage<'_>> {
    MidiMessage::from_bytes(bytes)
}

#[test]
fn each_message_has_the_bytes_that_midi_gives_it() {
    use MidiMessage as M;
    let (channel, note, five) = (Channel::clamped(2), Note::clamped(60), U7::clamped(5));
    let cases: [(&[u8], M); 19] = [
        (
            &[0x82, 60, 5],
            M::NoteOff {
                channel,
                note,
                velocity: five,
            },
        ),
        (
            &[0x92, 60, 5],
            M::NoteOn {
                channel,
                note,
                velocity: five,
            },
        ),
        (
            &[0xA2, 60, 5],
            M::Aftertouch {
                channel,
                note,
                pressure: five,
            },
        ),
        (
            &[0xB2, 64, 5],
            M::ControlChange {
                channel,
                controller: Controller::SUSTAIN,
                value: five,
            },
        ),
        (
            &[0xC2, 5],
            M::ProgramChange {
                channel,
                program: five,
            },
        ),
        (
            &[0xD2, 5],
            M::ChannelPressure {
                channel,
                pressure: five,
            },
        ),
        (
            &[0xE2, 1, 0x40],
            M::PitchBend {
                channel,
                value: Bend::clamped(1),
            },
        ),
        (
            &[0xE2, 0, 0],
            M::PitchBend {
                channel,
                value: Bend::MIN,
            },
        ),
        (
            &[0xF0, 0x7E, 1, 0xF7],
            M::SystemExclusive(SystemExclusive::new(&[0x7E, 1]).unwrap()),
        ),
        (&[0xF1, 5], M::QuarterFrame(five)),
        (&[0xF2, 1, 2], M::SongPosition(U14::clamped(257))),
        (&[0xF3, 5], M::SongSelect(five)),
        (&[0xF6], M::TuneRequest),
        (&[0xF8], M::Clock),
        (&[0xFA], M::Start),
        (&[0xFB], M::Continue),
        (&[0xFC], M::Stop),
        (&[0xFE], M::ActiveSense),
        (&[0xFF], M::Reset),
    ];
    let table = Table::new();
    let schema = Schema::<MidiMessage>::map(table.as_map()).unwrap();
    for (bytes, message) in cases {
        assert_eq!(parse(bytes), Some(message));
        assert_eq!(message.bytes().to_vec(), bytes);
        assert_eq!(
            parse(&bytes[..bytes.len() - 1]),
            None,
            "{message:?} cut short"
        );
        let atom = schema.to_buf(message).unwrap();
        assert_eq!(atom.body(), bytes);
        assert_eq!(schema.read(atom.as_atom(schema.types())), Ok(message));
    }
    let chunk = Atom::new(Some(schema.types().chunk), &[0xF8], schema.types());
    assert_eq!(schema.read(chunk), Err(ReadError::WrongType));
}

#[test]
fn whatever_is_read_is_sent_as_valid_midi() {
    let data = [0, 1, 64, 127, 128, 0xF7, 255];
    let mut accepted = 0;
    let schema = Schema::<MidiMessage>::map(Table::new().as_map()).unwrap();
    for status in 0..=255 {
        for (first, second) in data.into_iter().flat_map(|a| data.map(|b| (a, b))) {
            let bytes = [status, first, second];
            let Some(message) = parse(&bytes) else {
                continue;
            };
            accepted += 1;
            let sent = message.bytes().to_vec();
            assert_eq!(parse(&sent), Some(message));
            assert_eq!(schema.to_buf(message).unwrap().body(), sent);
            if status >> 4 == 9 && second == 0 {
                assert_eq!(sent, [status - 0x10, first, 64]);
            } else {
                assert!(bytes.starts_with(&sent), "{bytes:x?} became {sent:x?}");
            }
        }
    }
    // The terms count the statuses with two data bytes, with one and with none, then system
    // exclusive.
    assert_eq!(accepted, 81 * 16 + 34 * 28 + 7 * 49 + 4);
}

#[test]
fn a_silent_note_on_is_never_sent() {
    let message = MidiMessage::NoteOn {
        channel: Channel::MIN,
        note: Note::MAX,
        velocity: U7::MIN,
    };
    assert_eq!(message.bytes().to_vec(), [0x80, 127, 64]);
    let schema = Schema::<MidiMessage>::map(Table::new().as_map()).unwrap();
    assert_eq!(schema.to_buf(message).unwrap().body(), [0x80, 127, 64]);
}

#[test]
fn broken_messages_are_refused() {
    for bytes in [
        &[60, 100][..],
        &[0x90, 0xF8, 60],
        &[0xF0, 1, 0xF8, 2, 0xF7],
        &[0xF7],
        &[0xF4],
        &[0xFD],
    ] {
        assert_eq!(parse(bytes), None, "{bytes:x?}");
    }
}

#[test]
fn values_stay_in_range() {
    assert_eq!(Note::clamped(120).transpose(7), Some(Note::MAX));
    for semitones in [8, -121, i32::MAX, i32::MIN] {
        assert_eq!(Note::clamped(120).transpose(semitones), None);
    }
    assert_eq!(
        (Channel::new(16), U7::new(128), Bend::new(8192)),
        (None, None, None)
    );
    assert_eq!(
        [Bend::MIN, Bend::default(), Bend::MAX].map(Bend::fraction),
        [-1.0, 0.0, 1.0]
    );
    assert_eq!(
        [-2.0, f32::NAN, 1.0].map(Bend::from_fraction),
        [Bend::MIN, Bend::default(), Bend::MAX]
    );
    assert_eq!(
        [-1.0, 0.5, 9.0].map(|it| U7::from_fraction(it).get()),
        [0, 64, 127]
    );
}

#[test]
fn wide_values_keep_their_number_and_their_order() {
    for number in 0..16_383 {
        let (bend, position) = (Bend::clamped(number - 8192), U14::clamped(number));
        assert_eq!(
            (i32::from(bend.get()) + 8192, i32::from(position.get())),
            (number, number)
        );
        assert!(bend < Bend::clamped(number - 8191) && position < U14::clamped(number + 1));
    }
}

#[test]
fn channel_and_note_can_be_replaced() {
    let moved = parse(&[0x90, 60, 9])
        .unwrap()
        .with_channel(Channel::MAX)
        .with_note(Note::MIN);
    assert_eq!(moved.bytes().to_vec(), [0x9F, 0, 9]);
    assert_eq!(
        (moved.channel(), moved.note()),
        (Some(Channel::MAX), Some(Note::MIN))
    );
    assert_eq!(
        MidiMessage::Clock.with_channel(Channel::MAX).channel(),
        None
    );
}
