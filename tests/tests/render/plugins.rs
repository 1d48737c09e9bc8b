//! Settings, channels, latency, and every kind of plugin.

use support::hosts::Insert;
use support::{Audio, Run, example_names, faulty_plugin};

use crate::{Desk, noise};

fn with_noise(desk: Desk, channels: usize) -> (Desk, Audio) {
    let input = noise(channels, 3_000);
    input.write(&desk.path("in.wav"));
    (desk, input)
}

#[test]
fn a_mono_plugin_plays_each_channel() {
    let (desk, input) = with_noise(Desk::example("amp"), 2);
    let output = desk.render(&["-i", "in.wav", "--set", "Gain=-6"]);
    output.assert_close(&input.amplified(-6.0), 1e-6);

    desk.refuses(&["-i", "in.wav", "-s", "gian=1"], "use one of `gain`");
    desk.refuses(&["-i", "in.wav", "-s", "gain=25"], "its range is -90 to 24");
    desk.refuses(&["-i", "in.wav", "-s", "gain=0,5"], "with a point");
    desk.refuses(&["-i", "in.wav", "-s", "gain"], "has no value");
    desk.write("in.mid", crate::midi::two_tempos());
    desk.refuses(&["-i", "in.mid"], "it has no MIDI input");
}

#[test]
fn a_preset_sounds_as_it_does_in_lv2file() {
    let (desk, input) = with_noise(Desk::example("eq"), 2);
    let theirs =
        Insert::new(&desk.bundle, "urn:lv2-sdk:eq").lv2file_with(&["-P", "Telephone"], &input);
    let ours = desk.render(&["-i", "in.wav", "--preset", "telephone"]);
    ours.assert_close(&theirs, 1e-5);
    assert_ne!(ours, desk.render(&["-i", "in.wav"]));

    desk.refuses(&["-i", "in.wav", "--preset", "Radio"], "`Telephone`");
    noise(4, 10).write(&desk.path("in.wav"));
    desk.refuses(&["-i", "in.wav"], "the file has 4 channels");
}

#[test]
fn the_output_lines_up_with_the_input_and_settings_follow_the_preset() {
    let (desk, input) = with_noise(Desk::new(faulty_plugin(&[])), 1);
    let scaled = |gain| Audio::from_fn(1, 3_000, |_, frame| input.channels[0][frame] * gain);
    for (settings, gain) in [
        (&[][..], 0.5),
        (&["--preset", "Loud"], 1.25),
        (
            &["-s", "level=0.25", "--preset", "Loud", "-s", "gain=1"],
            0.25,
        ),
    ] {
        desk.render(&[&["-i", "in.wav"], settings].concat())
            .assert_close(&scaled(gain), 1e-6);
    }
    let mut command = desk.command(&["-i", "in.wav"]);
    command
        .env("FAULT", "nan")
        .fails()
        .says(&["put out NaN at frame 0"]);
}

#[test]
fn a_string_port_and_a_listed_plugin_are_set_by_name() {
    let morse = Desk::example("morse");
    let sounding = |text| {
        let audio = morse.render(&["--length=0.4", "-s", text]);
        audio.channels[0]
            .iter()
            .filter(|it| it.abs() > 0.01)
            .count()
    };
    assert!(sounding("text=T") > 2 * sounding("text=E") && sounding("text=E") > 0);

    let (shapers, _) = with_noise(Desk::example("shapers"), 1);
    shapers.refuses(&["-i", "in.wav"], "`Shaper: rectify`");
    let output = shapers.render(&["-i", "in.wav", "--plugin", "Shaper: rectify"]);
    assert!(output.peak() > 0.4 && output.interleaved().all(|it| it >= 0.0));
}

#[test]
fn every_example_renders() {
    for name in example_names().into_iter().filter(|it| it != "shapers") {
        let desk = Desk::example(&name);
        if ["fifths", "sequencer"].contains(&&*name) {
            let mut command = desk.command_to("out.mid", &["--length=0.1"]);
            command.succeeds().says(&["0.10 s", "MIDI message"]);
        } else if name == "convolver" {
            for plugin in ["--plugin=Convolver", "--plugin=Mono Convolver"] {
                assert_eq!(desk.render(&["--length=0.1", plugin]).frames(), 4_800);
            }
        } else {
            assert_eq!(desk.render(&["--length=0.1"]).frames(), 4_800, "{name}");
        }
    }
}
