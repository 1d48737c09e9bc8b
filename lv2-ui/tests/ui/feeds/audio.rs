//! Whether an editor is open, and the stream of audio to it.

use lv2_sdk::field;

use super::rig::{CYCLE, Rig};
use super::{CHANGES, Looper, ramp};

#[test]
fn it_is_open_until_the_last_of_two_editors_closes_and_then_sends_nothing() {
    let mut rig = Rig::new();
    assert!(rig.run_plugin().is_empty() && !rig.is_open());
    let _editors = [rig.open(), rig.open()];
    rig.run(1);
    assert!(rig.is_open());
    rig.close(0);
    for _ in 0..500 {
        rig.run(1);
        assert!(rig.is_open());
    }
    rig.close(0);
    assert!((0..100).all(|_| rig.run_plugin().is_empty() && !rig.is_open()));
}

#[test]
fn an_editor_that_stops_answering_gets_little_more_and_is_closed_until_it_answers() {
    let mut rig = Rig::new();
    let editor = rig.open();
    rig.run(101);
    rig.idle();
    let (mut queued, mut cycles) = (rig.run_plugin(), 1);
    while rig.is_open() {
        queued.extend(rig.run_plugin());
        cycles += 1;
    }
    assert!((175..=201).contains(&cycles), "{cycles}");
    // That is less than Ardour's smallest ring, which nothing empties once the editor has gone.
    let bytes: usize = queued.iter().map(|it| it.as_bytes().len()).sum();
    assert!(bytes < 140 << 10, "{bytes}");

    rig.deliver(&queued);
    rig.run(1);
    let before = editor.audio(field!(Looper.signal), 0).end;
    rig.run(1);
    assert_eq!(
        editor.audio(field!(Looper.signal), 0).end - before,
        CYCLE as u64
    );
}

#[test]
fn a_stopped_plugin_is_sent_almost_nothing_and_still_has_its_editor_afterwards() {
    let mut rig = Rig::new();
    let editor = rig.open();
    rig.run(100);
    for title in 0..1000 {
        let title = title.to_string();
        editor.set_state(
            field!(Looper.song),
            super::Song {
                title,
                ..Default::default()
            },
        );
        rig.idle();
    }
    assert!(rig.to_plugin < 2000, "{}", rig.to_plugin);
    rig.plugin.restart();
    rig.run(10);
    assert!(rig.is_open());
    assert_eq!(
        rig.plugin.save().get::<super::Song>("song").unwrap().title,
        "999"
    );
}

fn play(rig: &mut Rig, left: &[f32]) {
    for left in left.chunks(CYCLE) {
        let right = Vec::from_iter(left.iter().map(|it| -it));
        rig.plugin
            .write("audio_in_left", left)
            .write("audio_in_right", &right);
        rig.run(1);
    }
}

#[test]
fn every_frame_arrives_in_order() {
    let (mut rig, signal) = (Rig::new(), ramp(200 * CYCLE));
    let editor = rig.open();
    play(&mut rig, &signal);
    let audio = editor.audio(field!(Looper.signal), signal.len() + 2);
    assert_eq!(
        (audio.end, audio.sample_rate),
        (signal.len() as u64, 48_000.0)
    );
    assert_eq!(audio.channels[0], [&[0.0; 2], &signal[..]].concat());
    assert_eq!(audio.channels[1].last(), Some(&(1.0 - signal.len() as f32)));
}

#[test]
fn lost_audio_becomes_silence_and_the_rest_keeps_its_place() {
    let (mut rig, signal) = (Rig::new(), ramp(300 * CYCLE));
    let editor = rig.open();
    play(&mut rig, &signal[..CYCLE]);
    rig.loss = 3;
    play(&mut rig, &signal[CYCLE..250 * CYCLE]);
    rig.loss = 0;
    play(&mut rig, &signal[250 * CYCLE..]);
    let [left, _] = editor.audio(field!(Looper.signal), signal.len()).channels;
    assert!(
        left.iter()
            .zip(&signal)
            .all(|(got, sent)| got == sent || *got == 0.0)
    );
    let lost = left.iter().filter(|it| **it == 0.0).count();
    assert!(
        (signal.len() / 8..signal.len() / 2).contains(&lost),
        "{lost}"
    );
}

#[test]
fn only_an_editor_that_reads_the_audio_is_woken_for_it() {
    let mut rig = Rig::new();
    let editor = rig.open();
    rig.run(50);
    CHANGES.set(0);
    rig.run(50);
    assert_eq!(CHANGES.get(), 0);
    editor.audio(field!(Looper.signal), 1);
    rig.run(50);
    assert_eq!(CHANGES.get(), 1);
}
