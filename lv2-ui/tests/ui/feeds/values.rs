//! Published data and editable state.

use std::path::Path;

use lv2_sdk::field;
use lv2_sdk::state::StateChanged;
use lv2_sdk::ui::{FileStatus, Remote};
use lv2_test::Instance;

use super::rig::Rig;
use super::{Looper, Song, ramp};

fn song(notes: i32) -> Song {
    Song {
        title: "Bäss".into(),
        file: "/takes/1.wav".into(),
        notes: (0..notes).collect(),
    }
}

fn saves(song: &Song) -> impl FnMut(&mut Instance) -> Option<()> {
    |plugin| (plugin.save().get::<Song>("song")?.notes == song.notes).then_some(())
}

fn shows<'a>(
    editor: &'a Remote<Looper>,
    song: &'a Song,
) -> impl FnMut(&mut Instance) -> Option<()> {
    move |_| (*editor.state(field!(Looper.song))? == *song).then_some(())
}

#[test]
fn data_reaches_an_editor_that_is_open_and_one_that_opens_later() {
    let mut rig = Rig::new();
    let first = rig.open();
    rig.plugin.set_property("sample", 0, Path::new("/250000"));
    assert_eq!(
        *rig.run_until(|_| first.data(field!(Looper.waveforms[1]))),
        ramp(250_000)
    );
    assert_eq!(first.data(field!(Looper.waveforms[0])), None);
    rig.close(0);
    rig.run(10);

    let second = rig.open();
    let waveform = || second.data(field!(Looper.waveforms[1]));
    assert_eq!(*rig.run_until(|_| waveform()), ramp(250_000));
    rig.plugin.set_property("sample", 0, Path::new("/3"));
    rig.run_until(|_| waveform().filter(|it| **it == ramp(3)));
    rig.plugin.set_property("sample", 0, Path::new("/broken"));
    rig.run_until(|_| waveform().is_none().then_some(()));
}

#[test]
fn large_values_pass_both_ways_through_a_tiny_port_and_lossy_rings() {
    let (mut rig, song) = (Rig::new(), song(20_000));
    let [first, second] = [rig.open(), rig.open()];
    rig.plugin.set_capacity("notify", 8192);
    rig.plugin.set_property("sample", 0, Path::new("/20000"));
    rig.run(1);
    rig.loss = 8;
    first.set_state(field!(Looper.song), song.clone());
    rig.run_until(shows(&second, &song));
    for editor in [first, second] {
        assert_eq!(
            *rig.run_until(|_| editor.data(field!(Looper.waveforms[1]))),
            ramp(20_000)
        );
    }
    assert_eq!(rig.plugin.get("restores"), 2.0, "it is applied only once");
}

#[test]
fn the_host_is_told_of_the_editors_value_and_a_restore_reaches_the_editor() {
    let mut rig = Rig::new();
    let (editor, empty) = (rig.open(), rig.plugin.save());
    rig.run_until(shows(&editor, &Song::default()));
    editor.set_state(field!(Looper.song), song(3));
    rig.run_until(|plugin| plugin.received::<StateChanged>("notify").pop());
    assert_eq!(
        rig.plugin.save().get::<Song>("song").unwrap().notes,
        [0, 1, 2]
    );
    rig.plugin.restore(&empty);
    rig.run_until(shows(&editor, &Song::default()));
}

#[test]
fn a_drag_never_sees_an_older_value_and_its_last_step_survives_closing() {
    let mut rig = Rig::new();
    let editor = rig.open();
    for step in 1..60 {
        editor.set_state(field!(Looper.song), song(step));
        rig.run(step as usize % 9);
        assert_eq!(*editor.state(field!(Looper.song)).unwrap(), song(step));
    }
    editor.set_state(field!(Looper.song), song(50_000));
    rig.run(2);
    editor.set_state(field!(Looper.song), song(4000));
    rig.close(0);
    rig.run_until(saves(&song(4000)));
}

#[test]
fn two_editors_that_write_at_once_end_up_agreeing() {
    let (mut rig, songs) = (Rig::new(), [song(30_000), song(30_001)]);
    let editors = [rig.open(), rig.open()];
    for (editor, song) in editors.iter().zip(&songs) {
        editor.set_state(field!(Looper.song), song.clone());
    }
    rig.run_until(saves(&songs[1]));
    rig.run_until(shows(&editors[0], &songs[1]));
}

#[test]
fn a_large_value_that_changes_in_every_cycle_arrives_whole_and_then_settles() {
    let mut rig = Rig::new();
    let editor = rig.open();
    let count = || {
        let counts = editor.state(field!(Looper.counts))?;
        assert_eq!(counts[0][0][0], counts[31][31][31]);
        Some(counts[0][0][0])
    };
    rig.plugin.set("is_counting", true);
    rig.run(100);
    rig.run_until(|_| count().filter(|it| *it > 100));
    rig.plugin.set("is_counting", false);
    let last = rig
        .plugin
        .save()
        .get::<Vec<Vec<Vec<i32>>>>("counts")
        .unwrap()[0][0][0];
    rig.run_until(|_| count().filter(|it| *it == last));
}

#[test]
fn an_editor_learns_how_each_load_goes_even_if_it_opens_later() {
    let mut rig = Rig::new();
    let editor = rig.open();
    let sample = editor.parameter(field!(Looper.sample));
    assert_eq!(sample.file_status(), None);
    assert_eq!(rig.run_until(|_| sample.file_status()), FileStatus::Empty);
    for (path, outcome) in [
        ("/3", FileStatus::Loaded),
        (
            "/broken",
            FileStatus::Failed("invalid digit found in string".into()),
        ),
    ] {
        editor.set(field!(Looper.sample), path.into());
        rig.run(1);
        assert_eq!(sample.file_status(), Some(FileStatus::Loading));
        let ended = rig.run_until(|_| sample.file_status().filter(|it| *it != FileStatus::Loading));
        assert_eq!(ended, outcome);
    }
    let later = rig.open().parameter(field!(Looper.sample));
    assert_eq!(
        Some(rig.run_until(|_| later.file_status())),
        sample.file_status()
    );
}
