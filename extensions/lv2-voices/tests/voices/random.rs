//! Properties that hold for any input.

use fastrand::Rng;
use lv2_sdk::midi::HeldNotes;

use crate::*;

/// Sends something from few enough channels, keys and parameters that messages often interact.
fn play_anything<const N: usize>(player: &mut Player<N>, keys: &mut HeldNotes, random: &mut Rng) {
    let channel = [0, 1, 2, 14, 15][random.usize(..5)];
    let (key, value) = (random.u8(60..66), random.u8(..128));
    let controller = [6, 38, 64, 64, 66, 66, 74, 96, 97, 98, 100, value][random.usize(..12)];
    match random.u8(..32) {
        0 => _ = player.rpn(channel, 6, value % 17),
        1 => _ = player.rpn(channel, key % 3, value),
        2 if value < 16 => player.0.set_mpe(value < 8),
        3 | 4 => _ = player.end_releases(),
        _ => {}
    }
    let bytes: &[u8] = match random.u8(..36) {
        0..12 => &[0x90 + channel, key, value],
        12..20 => &[0x80 + channel, key, value],
        20..30 => &[0xB0 + channel, controller, random.u8(..128)],
        30 => &[0xB0 + channel, random.u8(120..128), 0],
        31 => &[0xA0 + channel, key, value],
        32 => &[0xD0 + channel, value],
        33 if value < 8 => &[0xFF],
        _ => &[0xE0 + channel, value, value],
    };
    player.send(bytes);
    keys.apply(MidiMessage::from_bytes(bytes).unwrap());
    if let [0x90..0xA0, _, 1..128] = bytes {
        let held = player.each(|it| (it.channel().get(), it.key().get(), it.is_held()));
        assert!(held.contains(&(channel, key, true)), "a new note is lost");
    }
}

fn check<const N: usize>(seed: u64) {
    let mut random = Rng::with_seed(seed);
    let (mut player, mut keys) = (Player::<N>::default(), HeldNotes::default());
    for _ in 0..random.usize(..300) {
        play_anything(&mut player, &mut keys, &mut random);
        let notes = player.notes();
        assert!(notes.is_sorted_by(|a, b| (a.key(), a.channel()) < (b.key(), b.channel())));
        for note in notes {
            assert!(note.frequency().is_finite() && note.frequency() > 0.0);
            assert!((0.0..=1.0).contains(&note.pressure()) && (0.0..=1.0).contains(&note.timbre()));
        }
    }

    // The musician lifts both feet and both hands, in either order.
    let lift_pedals = |player: &mut Player<N>| {
        for channel in 0..16 {
            player
                .control(channel, SUSTAIN, 0)
                .control(channel, SOSTENUTO, 0);
        }
    };
    let pedals_first = random.bool();
    if pedals_first {
        lift_pedals(&mut player);
    }
    for (channel, key) in keys.iter() {
        player.off(channel.get(), &[key.get()]);
    }
    if !pedals_first {
        lift_pedals(&mut player);
    }
    assert_eq!(player.end_releases().sounding(), NONE, "seed {seed}");
}

#[test]
fn every_note_starts_no_key_has_two_voices_and_no_note_is_stuck() {
    for seed in 0..400 {
        check::<1>(seed);
        check::<4>(seed);
        check::<32>(seed);
    }
}

#[test]
fn after_a_reset_the_past_makes_no_difference() {
    for seed in 0..100 {
        let (mut used, mut keys) = (Player::<4>::default(), HeldNotes::default());
        let mut past = Rng::with_seed(!seed);
        (0..200).for_each(|_| play_anything(&mut used, &mut keys, &mut past));
        used.0.reset();
        let [after_reset, fresh] = [used, Player::default()].map(|mut player| {
            let mut random = Rng::with_seed(seed);
            (0..100).for_each(|_| play_anything(&mut player, &mut keys, &mut random));
            // The order of the voices counts too, since it decides how their sum is rounded.
            format!("{:?}", Vec::from_iter(player.0.sounding().map(|it| it.0)))
        });
        assert_eq!(after_reset, fresh, "seed {seed}");
    }
}
