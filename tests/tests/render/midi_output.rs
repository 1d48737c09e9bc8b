//! The MIDI file of a plugin that puts out MIDI.

use std::fs;

use midly::{MetaMessage, MidiMessage, Smf, Timing, TrackEventKind};
use support::Run;

use crate::Desk;
use crate::midi::two_tempos;

/// Each track's events in words, with their ticks, of which a quarter note has 960.
fn render(desk: &Desk, arguments: &[&str]) -> Vec<Vec<(u32, String)>> {
    desk.command_to("out.mid", arguments).succeeds();
    let bytes = fs::read(desk.path("out.mid")).unwrap();
    let smf = Smf::parse(&bytes).unwrap();
    assert_eq!(smf.header.timing, Timing::Metrical(960.into()));
    let words = |kind: TrackEventKind| match kind {
        TrackEventKind::Midi { message, .. } => match message {
            MidiMessage::NoteOn { key, .. } => format!("on {key}"),
            MidiMessage::NoteOff { key, .. } => format!("off {key}"),
            other => format!("{other:?}"),
        },
        TrackEventKind::Meta(MetaMessage::Tempo(length)) => format!("tempo {length}"),
        TrackEventKind::Meta(MetaMessage::TimeSignature(count, power, ..)) => {
            format!("{count}/{}", 1 << power)
        }
        TrackEventKind::Meta(MetaMessage::TrackName(_)) => "name".into(),
        other => format!("{other:?}"),
    };
    let timed = |track: &Vec<midly::TrackEvent>| {
        let mut tick = 0;
        let events = track.iter().map(|event| {
            tick += event.delta.as_int();
            (tick, words(event.kind))
        });
        events.collect()
    };
    smf.tracks.iter().map(timed).collect()
}

#[track_caller]
fn assert_track(track: &[(u32, String)], expected: &[(u32, &str)]) {
    let track: Vec<_> = track.iter().map(|it| (it.0, it.1.as_str())).collect();
    assert_eq!(track, expected);
}

const END: &str = "Meta(EndOfTrack)";

#[test]
fn the_output_has_the_inputs_tempo_map_and_each_note_on_its_beat() {
    let desk = Desk::example("fifths");
    desk.write("in.mid", two_tempos());
    let tracks = render(&desk, &["-i", "in.mid", "--tail=0", "--block-length=100"]);
    assert_track(
        &tracks[0],
        &[
            (0, "4/4"),
            (0, "tempo 500000"),
            (960, "tempo 250000"),
            (3040, END),
        ],
    );
    let note = |on| {
        [
            (on, "on 60"),
            (on, "on 67"),
            (on + 160, "off 60"),
            (on + 160, "off 67"),
        ]
    };
    let start = [(0, "name"), (0, "SysEx([126, 127, 247])")];
    assert_track(
        &tracks[1],
        &[&start[..], &note(960), &note(2880), &[(3040, END)]].concat(),
    );

    // Notes that still sound at the end are ended there.
    let tracks = render(&desk, &["-i", "in.mid", "--length=0.525"]);
    assert_track(
        &tracks[1][4..],
        &[(1056, "off 60"), (1056, "off 67"), (1056, END)],
    );
}

#[test]
fn the_name_of_the_output_must_suit_the_plugin() {
    Desk::example("fifths").refuses(&["--length=1"], "with `.mid` to write its MIDI");
    let amp = Desk::example("amp");
    for (name, words) in [
        ("out.mid", "it has no MIDI output"),
        ("out.flac", "`.wav` or `.mid`"),
    ] {
        amp.command_to(name, &["--length=1"]).fails().says(&[words]);
    }
    assert_eq!(fs::read_dir(&amp.folder).unwrap().count(), 0);
}
