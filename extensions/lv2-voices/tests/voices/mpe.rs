use crate::*;

const CONFIGURATION: u8 = 6;

/// A player with a lower zone of 15 members.
fn mpe() -> Player {
    let mut player = player();
    player.rpn(0, CONFIGURATION, 15);
    player
}

/// The role of each channel after these configuration messages: `M` for a master, `m` for a
/// member and `.` for a channel in no zone.
fn roles(messages: &[(u8, u8)]) -> String {
    let role = |channel| {
        let mut player = player();
        for &(master, members) in messages {
            player.rpn(master, CONFIGURATION, members);
        }
        let note = player.on(channel, &[60]).bend_up(channel).notes()[0];
        match (note.is_mpe(), note.bend()) {
            (true, 2.0) => 'M',
            (true, 48.0) => 'm',
            (false, 2.0) => '.',
            other => panic!("{other:?}"),
        }
    };
    (0..16).map(role).collect()
}

#[test]
fn the_configuration_message_lays_out_zones() {
    assert_eq!(roles(&[]), "................");
    assert_eq!(roles(&[(0, 15)]), "Mmmmmmmmmmmmmmmm");
    assert_eq!(roles(&[(15, 15)]), "mmmmmmmmmmmmmmmM");
    assert_eq!(roles(&[(0, 3), (15, 2)]), "Mmmm.........mmM");
    assert_eq!(roles(&[(0, 15), (15, 4)]), "MmmmmmmmmmmmmmmM");
    assert_eq!(roles(&[(15, 4), (0, 14)]), "Mmmmmmmmmmmmmmm.");
    assert_eq!(roles(&[(0, 15), (15, 0)]), "Mmmmmmmmmmmmmmmm");
    assert_eq!(roles(&[(0, 3), (15, 2), (0, 0)]), ".............mmM");
    assert_eq!(roles(&[(4, 3), (0, 16)]), "................");
}

#[test]
fn each_note_has_its_own_expression_from_before_its_note_on() {
    let mut player = mpe();
    player.bend_up(1).send(&[0xD1, 127]).control(1, TIMBRE, 0);
    player.on(1, &[60]).on(2, &[62]);
    let expression = |note: &PlayedNote| (note.bend(), note.pressure(), note.timbre());
    assert_eq!(player.each(expression), [(48.0, 1.0, 0.0), (0.0, 0.0, 0.5)]);
    player.send(&[0xE2, 0, 0]).control(2, TIMBRE, 127);
    assert_eq!(
        player.each(expression),
        [(48.0, 1.0, 0.0), (-48.0, 0.0, 1.0)]
    );
}

#[test]
fn the_master_channel_adds_to_every_note_of_its_zone() {
    let mut player = player();
    player.rpn(0, CONFIGURATION, 7).rpn(15, CONFIGURATION, 7);
    player.on(0, &[50]).on(7, &[60]).on(8, &[70]);
    assert_eq!(player.bend_up(7).bend_up(0).bends(), [2.0, 50.0, 0.0]);
    player.send(&[0xD0, 127]);
    assert_eq!(player.each(PlayedNote::pressure), [1.0, 1.0, 0.0]);
    player.control(7, TIMBRE, 48).control(0, TIMBRE, 48);
    assert_eq!(player.each(PlayedNote::timbre), [0.375, 0.25, 0.5]);

    player.control(0, SUSTAIN, 127).off(7, &[60]).off(8, &[70]);
    assert_eq!(player.control(0, ALL_NOTES_OFF, 0).held(), [50, 60]);
    assert_eq!(player.control(0, RESET_CONTROLLERS, 0).held(), NONE);
    assert_eq!(player.control(0, ALL_SOUND_OFF, 0).sounding(), [70]);
}

#[test]
fn after_its_note_off_a_note_follows_only_the_master() {
    for pedal in [0, 127] {
        let mut player = mpe();
        player.control(0, SUSTAIN, pedal).on(1, &[60]).off(1, &[60]);
        assert_eq!(player.bend_up(1).on(1, &[62]).bends(), [0.0, 48.0]);
        assert_eq!(player.bend_up(0).bends(), [2.0, 50.0]);
    }
    let mut ordinary = player();
    assert_eq!(
        ordinary.on(1, &[60]).off(1, &[60]).bend_up(1).bends(),
        [2.0]
    );
}

#[test]
fn members_share_a_bend_range_until_the_next_configuration() {
    let mut player = mpe();
    player.on(1, &[60]).on(15, &[62]).bend_up(1).bend_up(15);
    assert_eq!(player.rpn(15, 0, 24).bends(), [24.0, 24.0]);
    assert_eq!(player.rpn(0, 0, 12).bend_up(0).bends(), [36.0, 36.0]);
    assert_eq!(player.rpn(0, CONFIGURATION, 15).bends(), [50.0, 50.0]);
    assert_eq!(player.held(), [60, 62]);
}

#[test]
fn a_channel_that_changes_its_role_releases_its_notes_at_their_pitch() {
    let mut player = mpe();
    player.control(9, SUSTAIN, 127).bend_up(9);
    player.on(1, &[60]).on(9, &[62]).rpn(0, CONFIGURATION, 4);
    assert_eq!(player.held(), [60]);
    assert_eq!(player.on(9, &[64]).off(9, &[64]).held(), [60]);
    assert_eq!(player.bends(), [0.0, 48.0, 0.0]);
}

#[test]
fn the_plugin_can_switch_mpe_and_only_its_own_reset_forgets_that() {
    let mut player = player();
    let bend = |player: &mut Player| player.send(&[0xFF]).on(14, &[60]).bend_up(14).bends()[0];
    player.0.set_mpe(true);
    assert_eq!(bend(&mut player), 48.0);
    player.0.reset();
    assert_eq!(bend(&mut player), 2.0);
    player.rpn(15, CONFIGURATION, 3).0.set_mpe(false);
    assert_eq!(bend(&mut player), 48.0);
    player.0.set_mpe(true);
    player.0.set_mpe(false);
    assert_eq!(bend(&mut player), 2.0);
}
