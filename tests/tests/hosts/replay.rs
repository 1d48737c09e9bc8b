//! Every recording of a host's positions, against the timeline, `metro` and `sequencer`.

use std::fs;

use lv2_sdk::atom::Schema;
use lv2_sdk::prelude::*;
use lv2_sdk::time::{Position, Timeline};
use lv2_sdk::urid::{Table, Urids};
use lv2_test::Instance;
use support::{RATE, checkout};

use crate::take::{Beat, Sent, Take};

/// An example's source as a module, whose `export!` makes an instance for the test host.
macro_rules! example {
    ($name:ident, $source:literal) => {
        #[allow(unexpected_cfgs, reason = "an example may have the feature `ui`")]
        mod $name {
            macro_rules! export {
                ($plugin:ty) => {
                    pub fn instance() -> lv2_test::Instance {
                        lv2_test::Instance::new::<$plugin>()
                    }
                };
            }
            include!($source);
        }
    };
}

example!(metro, "../../../examples/metro/src/lib.rs");
example!(sequencer, "../../../examples/sequencer/src/lib.rs");

fn takes() -> Vec<Take> {
    let mut takes = Vec::new();
    for file in fs::read_dir(checkout().join("tests/fixtures/transport")).unwrap() {
        let text = fs::read_to_string(file.unwrap().path()).unwrap();
        takes.extend(text.split("\n\n").skip(1).map(Take::parse));
    }
    assert!(takes.len() >= 25);
    takes
}

/// Cuts a take into runs, each with its time, its length, and the positions that come first.
fn runs(take: &Take) -> impl Iterator<Item = (usize, usize, Vec<&Sent>)> {
    let mut time = 0;
    std::iter::from_fn(move || {
        let next = take.sent.iter().map(|it| it.time).find(|&it| it > time);
        let end = next.unwrap_or(take.frames).min(time + take.block);
        let start = std::mem::replace(&mut time, end);
        let sent = take.sent.iter().filter(|it| it.time == start);
        (start < take.frames).then(|| (start, end - start, sent.collect()))
    })
}

fn play(take: &Take, plugin: &mut Instance, port: &str, mut look: impl FnMut(usize, &Instance)) {
    for (time, frames, positions) in runs(take) {
        for sent in positions {
            let atom = sent.atom(plugin.urids());
            plugin.send(port, 0, atom);
        }
        look(time, plugin.run(frames));
    }
}

#[test]
fn each_beat_comes_once_in_its_bar_and_only_a_locate_or_loop_is_a_jump() {
    let urids = Table::new();
    let schema = Schema::<Position>::map(urids.as_map()).unwrap();
    for take in takes() {
        let mut timeline = Timeline::new(RATE.into());
        let (mut found, mut jumps) = (Vec::new(), 0);
        for (time, frames, positions) in runs(&take) {
            for sent in positions {
                // Through a plugin that passes positions on, which must keep the host's marks.
                let atom = sent.atom(&urids);
                let position = schema.read(atom.as_atom(schema.types())).unwrap();
                let copy = schema.to_buf(position).unwrap();
                assert_eq!(schema.read(copy.as_atom(schema.types())), Ok(position));
                timeline.apply(&position);
            }
            jumps += usize::from(timeline.jumped());
            found.extend(timeline.beats(frames).map(|beat| Beat {
                time: time + beat.frame,
                bar: beat.bar,
                index: beat.index,
                count: timeline.at(beat.frame).beat().round() as usize,
                jumps,
            }));
            timeline.advance(frames);
        }
        let expected = take.beats();
        for (found, expected) in found.iter().zip(&expected) {
            assert_eq!(found, expected, "{}", take.title);
        }
        assert_eq!(found.len(), expected.len(), "{}", take.title);
    }
}

#[test]
fn metro_clicks_on_every_beat() {
    for take in takes() {
        let mut audio = Vec::new();
        play(&take, &mut metro::instance(), "control", |_, metro| {
            audio.extend(metro.read("out"));
        });
        take.assert_clicks(&audio);
    }
}

#[test]
fn sequencer_plays_a_pattern_that_is_longer_than_a_bar() {
    for take in takes() {
        // 32 beats, each with its own note, recorded at the tempo that a new plugin has.
        let mut sequencer = sequencer::instance();
        sequencer.set_property("steps", 0, 128).set("record", true);
        sequencer.send_position(0, Position::new().with_speed(1.0));
        for beat in 0..32 {
            let note = MidiMessage::NoteOn {
                channel: Channel::MIN,
                note: Note::clamped(beat),
                velocity: U7::MAX,
            };
            sequencer.send("midi_in", 0, note).run(24_000);
        }
        sequencer.set("record", false).restart();

        let mut notes = Vec::new();
        play(&take, &mut sequencer, "midi_in", |time, sequencer| {
            for (frame, message) in sequencer.received("midi_out") {
                if let MidiMessage::NoteOn { note, .. } = message {
                    notes.push((time + frame, usize::from(note.get())));
                }
            }
        });
        let beats = take.beats().into_iter();
        let expected: Vec<_> = beats.map(|beat| (beat.time, beat.count % 32)).collect();
        assert_eq!(notes, expected, "{}", take.title);
    }
}
