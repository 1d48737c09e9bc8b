use lv2_sdk::midi::U14;
use lv2_sdk::voices::DataEntry::{self, Decrement, Increment};
use lv2_sdk::voices::ParameterNumber::{self, NonRegistered, Registered};
use lv2_sdk::voices::RpnDecoder;

use crate::*;

/// What these controllers and values on one channel decode to.
fn decode(controls: &[(u8, u8)]) -> Vec<(ParameterNumber, DataEntry)> {
    let mut decoder = RpnDecoder::default();
    let messages = controls.iter().filter_map(|&(controller, value)| {
        decoder.decode(MidiMessage::from_bytes(&[0xB0, controller, value]).unwrap())
    });
    messages.map(|it| (it.number, it.entry)).collect()
}

fn set(value: i32) -> DataEntry {
    DataEntry::Set(U14::clamped(value))
}

#[test]
fn a_coarse_byte_clears_the_fine_one() {
    let entries = decode(&[(100, 2), (101, 1), (6, 3), (38, 4), (38, 5), (6, 1)]);
    let expected = [384, 388, 389, 128].map(|value| (Registered(130), set(value)));
    assert_eq!(entries, expected);
}

#[test]
fn the_last_kind_of_number_to_be_sent_is_selected() {
    let controls = [
        (101, 0),
        (100, 1),
        (99, 2),
        (98, 3),
        (96, 0),
        (100, 2),
        (97, 0),
    ];
    let expected = [(NonRegistered(259), Increment), (Registered(2), Decrement)];
    assert_eq!(decode(&controls), expected);
}

#[test]
fn data_that_belongs_to_no_parameter_is_ignored() {
    assert_eq!(decode(&[(6, 1), (38, 1), (96, 0)]), []);
    assert_eq!(decode(&[(6, 1), (101, 0), (100, 0), (38, 1)]), []);
    assert_eq!(
        decode(&[(99, 0), (98, 0), (101, 127), (100, 127), (6, 1)]),
        []
    );
    assert_eq!(
        decode(&[(101, 0), (100, 0), (RESET_CONTROLLERS, 0), (6, 1)]),
        []
    );
}

#[test]
fn a_channel_has_its_own_selection_and_bend_range() {
    let mut player = player();
    player.on(0, &[60]).on(1, &[62]).bend_up(0).bend_up(1);
    player.rpn(0, 0, 7).control(1, 6, 12).control(0, 38, 50);
    assert_eq!(player.bends(), [7.5, 2.0]);
    player.0.set_bend_range(5.0);
    assert_eq!(player.bends(), [7.5, 5.0]);
    assert_eq!(player.rpn(0, 0, 7).control(0, 97, 0).bends(), [6.99, 5.0]);
    player.control(0, 99, 0).control(0, 98, 0).control(0, 6, 1);
    assert_eq!(player.bends(), [6.99, 5.0]);
}

#[test]
fn tuning_moves_the_pitch() {
    let mut player = player();
    assert_eq!(player.on(0, &[69]).rpn(0, 2, 52).bends(), [-12.0]);
    assert_eq!(player.notes()[0].frequency(), 220.0);
    assert_eq!(player.control(0, 96, 0).rpn(0, 1, 96).bends(), [-10.5]);
}
