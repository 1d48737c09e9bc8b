use lv2_sdk::prelude::*;
use lv2_sdk::time::Position;
use lv2_test::Instance;

use super::{Hit, Sequencer};

/// The lengths in frames of a step and of the default loop, at 48 kHz and 120 beats a minute.
const STEP: usize = 6000;
const LOOP: usize = 16 * STEP;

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

fn speed(speed: f32) -> Position {
    let mut position = Position::default();
    position.speed = Some(speed.into());
    position
}

fn rolling() -> Instance {
    let mut sequencer = Instance::new::<Sequencer>();
    sequencer.send("midi_in", 0, speed(1.0));
    sequencer
}

/// Returns a sequencer that has recorded one loop, with one note played a little late and another a
/// little early.
fn recorded() -> Instance {
    let mut sequencer = rolling();
    sequencer
        .send("midi_in", 500, on(60))
        .send("midi_in", 2 * STEP, off(60));
    sequencer
        .send("midi_in", 4 * STEP - 500, on(64))
        .send("midi_in", 4 * STEP - 100, off(64));
    sequencer.set("record", true).run(LOOP).set("record", false);
    sequencer
}

fn output(sequencer: &Instance) -> Vec<(usize, MidiMessage<'_>)> {
    sequencer.received("midi_out")
}

fn on_the_grid() -> [(usize, MidiMessage<'static>); 4] {
    [
        (0, on(60)),
        (2 * STEP, off(60)),
        (4 * STEP, on(64)),
        (5 * STEP, off(64)),
    ]
}

#[test]
fn what_is_played_passes_through_once_and_then_loops_on_the_grid() {
    let mut sequencer = recorded();
    let frames: Vec<_> = output(&sequencer).iter().map(|event| event.0).collect();
    assert_eq!(frames, [500, 2 * STEP, 4 * STEP - 500, 4 * STEP - 100]);
    for _ in 0..2 {
        assert_eq!(output(sequencer.run(LOOP)), on_the_grid());
    }
}

#[test]
fn the_pattern_is_saved_with_the_project() {
    let saved = recorded().save();
    let first = Hit {
        step: 0,
        length: 2,
        channel: 15,
        note: 60,
        velocity: 90,
    };
    assert_eq!(saved.get::<Vec<Hit>>("pattern").unwrap()[0], first);
    assert_eq!(output(rolling().restore(&saved).run(LOOP)), on_the_grid());
}

#[test]
fn a_shorter_loop_repeats_sooner() {
    let mut sequencer = recorded();
    sequencer.set_property("steps", 0, 4).run(5 * STEP);
    assert_eq!(
        output(&sequencer),
        [(0, on(60)), (2 * STEP, off(60)), (4 * STEP, on(60))]
    );
}

#[test]
fn stopping_ends_every_note() {
    let mut sequencer = recorded();
    sequencer.send("midi_in", 100, speed(0.0)).run(LOOP);
    assert_eq!(output(&sequencer), [(0, on(60)), (100, off(60))]);
}

#[test]
fn nothing_is_recorded_unless_asked_and_clear_empties_the_pattern() {
    let mut sequencer = recorded();
    sequencer
        .send("midi_in", 0, on(70))
        .send("midi_in", 1, off(70))
        .run(LOOP);
    assert_eq!(output(sequencer.run(LOOP)), on_the_grid());
    let cleared = sequencer.set("clear", true).run(LOOP).save();
    assert_eq!(output(&sequencer), []);
    assert_eq!(output(recorded().restore(&cleared).run(LOOP)), []);
}
