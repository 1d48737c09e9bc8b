use lv2_sdk::midi::{Channel, Note, U7};

use crate::*;

#[test]
fn a_note_sounds_until_its_release_has_ended() {
    let mut player = player();
    assert_eq!(player.on(0, &[60, 64]).off(0, &[60]).held(), [64]);
    assert_eq!(player.sounding(), [60, 64]);
    assert_eq!(player.end_releases().sounding(), [64]);
}

#[test]
fn a_note_has_both_its_velocities() {
    let mut player = player();
    player.send(&[0x93, 69, 127]).send(&[0x83, 69, 0]);
    let note = player.notes()[0];
    assert_eq!((note.channel().get(), note.frequency()), (3, 440.0));
    assert_eq!((note.velocity(), note.release_velocity()), (1.0, 0.0));
    assert_eq!((note.pressure(), note.timbre()), (0.0, 0.5));
}

#[test]
fn a_note_on_with_no_velocity_is_a_note_off() {
    let mut player = player();
    player.on(0, &[60]).0.handle(MidiMessage::NoteOn {
        channel: Channel::MIN,
        note: Note::clamped(60),
        velocity: U7::MIN,
    });
    assert_eq!(player.held(), NONE);
    assert_eq!(player.notes()[0].release_velocity(), 64.0 / 127.0);
}

#[test]
fn a_repeated_key_keeps_its_voice_and_one_note_off_ends_it() {
    let mut player = player();
    player.on(0, &[60]).off(0, &[60]).on(0, &[60, 60]);
    let starts = player.0.sounding().map(|(_, voice)| voice.starts);
    assert_eq!(Vec::from_iter(starts), [3]);
    assert_eq!(player.off(0, &[60]).held(), NONE);
}

#[test]
fn channels_are_kept_apart() {
    let mut player = player();
    player.on(0, &[60]).on(1, &[60]).bend_up(1);
    assert_eq!(player.bends(), [0.0, 2.0]);
    player.control(0, SUSTAIN, 127).off(1, &[60]);
    assert_eq!(player.each(PlayedNote::is_held), [true, false]);
    player.control(1, ALL_SOUND_OFF, 0);
    assert_eq!(player.each(|note| note.channel().get()), [0]);
}

#[test]
fn the_sustain_pedal_holds_notes_but_does_not_revive_them() {
    let mut player = player();
    player.on(0, &[50, 60, 70]).off(0, &[50]);
    assert_eq!(
        player.control(0, SUSTAIN, 64).off(0, &[60]).held(),
        [60, 70]
    );
    assert_eq!(player.control(0, ALL_NOTES_OFF, 0).held(), [60, 70]);
    assert_eq!(player.on(0, &[60]).control(0, SUSTAIN, 63).held(), [60]);
}

#[test]
fn the_sostenuto_pedal_holds_only_the_keys_that_were_down() {
    let mut player = player();
    player.on(0, &[40]).control(0, SOSTENUTO, 127);
    player.on(0, &[60]).control(0, SOSTENUTO, 100);
    assert_eq!(player.off(0, &[40, 60]).held(), [40]);
    assert_eq!(player.on(0, &[40]).off(0, &[40]).held(), [40]);
    assert_eq!(player.control(0, SOSTENUTO, 0).held(), NONE);
}

#[test]
fn all_notes_off_and_mode_changes_release_and_all_sound_off_stops() {
    for controller in ALL_NOTES_OFF..=127 {
        let mut player = player();
        assert_eq!(player.on(0, &[60]).control(0, controller, 0).held(), NONE);
        assert_eq!(player.sounding(), [60]);
    }
    let mut player = player();
    player.control(0, SUSTAIN, 127).on(0, &[60]);
    assert_eq!(player.control(0, ALL_SOUND_OFF, 0).sounding(), NONE);
    assert_eq!(player.on(0, &[62]).send(&[0xFF]).sounding(), NONE);
    assert_eq!(player.on(0, &[64]).off(0, &[64]).held(), NONE);
}

#[test]
fn resetting_controllers_keeps_the_keys_the_timbre_and_the_bend_range() {
    let mut player = player();
    player.rpn(0, 0, 12).bend_up(0).control(0, TIMBRE, 127);
    player
        .control(0, SUSTAIN, 127)
        .on(0, &[60, 62])
        .off(0, &[62]);
    player.send(&[0xD0, 50]).send(&[0xA0, 60, 90]);
    assert_eq!(player.control(0, RESET_CONTROLLERS, 0).held(), [60]);
    let note = player.notes()[0];
    assert_eq!(
        (note.bend(), note.pressure(), note.timbre()),
        (0.0, 0.0, 1.0)
    );
    assert_eq!(player.bend_up(0).bends()[0], 12.0);
}

#[test]
fn key_pressure_reaches_one_note_and_channel_pressure_all() {
    let mut player = player();
    player.on(0, &[60, 62]).send(&[0xA0, 62, 127]);
    assert_eq!(player.each(PlayedNote::pressure), [0.0, 1.0]);
    player.send(&[0xD0, 10]);
    assert_eq!(player.each(PlayedNote::pressure), [10.0 / 127.0, 1.0]);
}

#[test]
fn stealing_takes_released_notes_then_pedalled_ones_then_inner_keys() {
    let mut player = Player::<6>::default();
    player.on(0, &[30, 90, 60, 61, 62, 63]).off(0, &[63, 62]);
    player.control(0, SUSTAIN, 127).off(0, &[30, 61]);
    assert_eq!(player.on(0, &[70]).sounding(), [30, 60, 61, 62, 70, 90]);
    assert_eq!(player.on(0, &[71]).sounding(), [30, 60, 61, 70, 71, 90]);
    assert_eq!(player.on(0, &[72]).sounding(), [30, 60, 70, 71, 72, 90]);
    assert_eq!(player.on(0, &[73]).sounding(), [30, 70, 71, 72, 73, 90]);
}

#[test]
fn with_few_voices_the_newest_note_always_sounds() {
    assert_eq!(Player::<2>::default().on(0, &[80, 40, 60]).held(), [40, 60]);
    let mut single = Player::<1>::default();
    assert_eq!(single.on(0, &[40, 60]).off(0, &[40]).held(), [60]);
}
