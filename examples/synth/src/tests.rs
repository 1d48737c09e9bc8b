use std::f64::consts::TAU;

use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

use super::Synth;

const SECOND: usize = 48_000;
const CHANNEL: Channel = Channel::MIN;

fn on(note: i32) -> MidiMessage<'static> {
    MidiMessage::NoteOn {
        channel: CHANNEL,
        note: Note::clamped(note),
        velocity: U7::MAX,
    }
}

fn off(note: i32) -> MidiMessage<'static> {
    MidiMessage::NoteOff {
        channel: CHANNEL,
        note: Note::clamped(note),
        velocity: U7::MIN,
    }
}

fn control(controller: Controller, value: U7) -> MidiMessage<'static> {
    MidiMessage::ControlChange {
        channel: CHANNEL,
        controller,
        value,
    }
}

/// A synth whose notes have a steady, full level.
fn organ() -> Instance {
    let mut synth = Instance::new::<Synth>();
    synth.set("volume", 0.0).set("envelope.sustain", 1.0);
    synth
}

/// Sends messages, lets the envelopes settle, and returns the next quarter of a second.
fn play(synth: &mut Instance, messages: &[MidiMessage]) -> Vec<f32> {
    for &message in messages {
        synth.send("notes", 0, message);
    }
    synth.run(SECOND / 4).run(SECOND / 4).read("out").to_vec()
}

/// The amplitude at one frequency, through a Hann window.
fn amplitude(audio: &[f32], hertz: f64) -> f64 {
    let (mut real, mut imaginary, length) = (0.0, 0.0, audio.len() as f64);
    for (frame, &sample) in audio.iter().enumerate() {
        let sample = f64::from(sample) * (1.0 - (TAU * frame as f64 / length).cos());
        let (sin, cos) = (TAU * hertz * frame as f64 / SECOND as f64).sin_cos();
        (real, imaginary) = (real + sample * cos, imaginary + sample * sin);
    }
    2.0 * f64::hypot(real, imaginary) / length
}

/// Whether a sawtooth of full level has its fundamental here.
fn sounds(audio: &[f32], hertz: f64) -> bool {
    (amplitude(audio, hertz) - std::f64::consts::FRAC_2_PI).abs() < 0.02
}

fn is_silent(audio: &[f32]) -> bool {
    audio.iter().all(|&sample| sample == 0.0)
}

#[test]
fn a_note_starts_on_its_frame_whatever_the_block() {
    let [short, long] = [7, 700].map(|block| {
        let mut synth = Instance::new::<Synth>();
        synth.send("notes", 100, on(69)).send("notes", 333, off(69));
        (0..700 / block)
            .flat_map(|_| synth.run(block).read("out").to_vec())
            .collect::<Vec<_>>()
    });
    assert_eq!(long.iter().position(|&sample| sample != 0.0), Some(100));
    assert_eq!(short, long);
}

#[test]
fn notes_sound_together_and_end_apart() {
    let mut synth = organ();
    let chord = play(&mut synth, &[on(69), on(72)]);
    assert!(sounds(&chord, 440.0) && sounds(&chord, 523.25));
    let rest = play(&mut synth, &[off(69)]);
    assert!(amplitude(&rest, 440.0) < 0.001 && sounds(&rest, 523.25));
}

#[test]
fn a_high_note_does_not_alias() {
    let audio = play(&mut organ(), &[on(105)]);
    assert!(sounds(&audio, 3520.0));
    for harmonic in 7..14 {
        let alias = 48_000.0 - 3520.0 * f64::from(harmonic);
        assert!(amplitude(&audio, alias) < 1e-4, "{alias} Hz");
    }
}

/// A note of a whole number of hertz repeats each second, and so does each of its aliases. Whatever is
/// left of its power without the harmonics is therefore aliasing and noise.
#[test]
fn all_that_is_no_harmonic_is_far_below_a_note() {
    for (note, hertz, limit) in [(33, 55, -70.0), (57, 220, -85.0), (93, 1760, -80.0)] {
        let audio = organ()
            .send("notes", 0, on(note))
            .run(SECOND / 4)
            .run(SECOND / 5)
            .read("out")
            .to_vec();
        let mut rest: Vec<_> = audio.iter().map(|&it| f64::from(it)).collect();
        let power = |audio: &[f64]| audio.iter().map(|it| it * it).sum::<f64>();
        let (whole, length) = (power(&rest), rest.len() as f64);
        for harmonic in (hertz..SECOND / 2).step_by(hertz) {
            let turn = TAU * harmonic as f64 / SECOND as f64;
            for shift in [0.0, TAU / 4.0] {
                let wave: Vec<_> = (0..rest.len())
                    .map(|it| (turn * it as f64 + shift).sin())
                    .collect();
                let part = rest.iter().zip(&wave).map(|(a, b)| a * b).sum::<f64>() * 2.0 / length;
                rest.iter_mut()
                    .zip(wave)
                    .for_each(|(it, wave)| *it -= part * wave);
            }
        }
        let level = 10.0 * (power(&rest) / whole).log10();
        assert!(level < limit, "note {note}: {level} dB");
    }
}

#[test]
fn the_envelope_keeps_its_times_and_levels() {
    let mut shaped = organ();
    shaped
        .set("envelope.attack", 0.01)
        .set("envelope.decay", 0.02);
    shaped
        .set("envelope.sustain", 0.5)
        .set("envelope.release", 0.04);
    shaped.send("notes", 0, on(69)).send("notes", 2000, off(69));
    let mut steady = organ();
    steady
        .set("envelope.attack", 0.001)
        .send("notes", 0, on(69));
    let (shaped, steady) = (shaped.run(4000).read("out"), steady.run(4000).read("out"));
    for frame in 48..4000 {
        let level = match frame as f32 + 1.0 {
            time @ ..=480.0 => time / 480.0,
            time @ ..=2000.0 => (1.0 - (time - 480.0) / 960.0).max(0.5),
            time => (0.5 - (time - 2000.0) / 1920.0).max(0.0),
        };
        assert!(
            (shaped[frame] - steady[frame] * level).abs() < 2e-3,
            "frame {frame}"
        );
    }
}

#[test]
fn the_bender_reaches_a_whole_tone_on_its_own_channel() {
    let mut synth = organ();
    let down = MidiMessage::PitchBend {
        channel: CHANNEL,
        value: Bend::MIN,
    };
    assert!(sounds(
        &play(&mut synth, &[on(69), down.with_channel(Channel::MAX)]),
        440.0
    ));
    assert!(sounds(&play(&mut synth, &[down]), 392.0));
}

#[test]
fn the_pedal_holds_notes_even_through_all_notes_off() {
    for release in [off(69), control(Controller::ALL_NOTES_OFF, U7::MIN)] {
        let mut synth = organ();
        assert!(is_silent(&play(&mut synth, &[on(69), release])));
        assert!(sounds(
            &play(
                &mut synth,
                &[control(Controller::SUSTAIN, U7::MAX), on(69), release]
            ),
            440.0
        ));
        assert!(is_silent(&play(
            &mut synth,
            &[control(Controller::SUSTAIN, U7::MIN)]
        )));
    }
}

#[test]
fn all_sounds_off_and_a_restart_are_immediate() {
    let mut synth = organ();
    play(&mut synth, &[on(69)]);
    synth.send("notes", 0, control(Controller::ALL_SOUND_OFF, U7::MIN));
    assert!(is_silent(synth.run(64).read("out")));
    play(&mut synth, &[on(69)]);
    assert!(is_silent(synth.restart().run(64).read("out")));
}

#[test]
fn the_envelope_falls_to_its_sustain_level() {
    let mut synth = organ();
    synth
        .set("envelope.decay", 0.1)
        .set("envelope.sustain", 0.25);
    let quarter: Vec<_> = play(&mut synth, &[on(69)])
        .iter()
        .map(|sample| sample * 4.0)
        .collect();
    assert!(sounds(&quarter, 440.0));
}

#[test]
fn the_oldest_note_above_the_bass_gives_way_when_voices_run_out() {
    let mut synth = organ();
    let notes: Vec<_> = (69..69 + 33).map(on).collect();
    let audio = play(&mut synth, &notes);
    assert!(sounds(&audio, 440.0) && amplitude(&audio, 466.16) < 0.01 && sounds(&audio, 493.88));
}

fn midi<const N: usize>(messages: [&[u8]; N]) -> [MidiMessage<'_>; N] {
    messages.map(|bytes| MidiMessage::from_bytes(bytes).unwrap())
}

/// An organ that has been sent an MPE zone of all channels.
fn mpe_organ() -> Instance {
    let mut synth = organ();
    play(
        &mut synth,
        &midi([&[0xB0, 101, 0], &[0xB0, 100, 6], &[0xB0, 6, 15]]),
    );
    synth
}

#[test]
fn in_mpe_each_note_has_its_own_bend_and_pressure() {
    let mut synth = mpe_organ();
    // A quarter of the way down is an octave.
    let notes = midi([&[0xE1, 0, 48], &[0x91, 69, 127], &[0x92, 72, 127]]);
    let audio = play(&mut synth, &notes);
    assert!(sounds(&audio, 220.0) && sounds(&audio, 523.25));
    let pressed = play(&mut synth, &midi([&[0xD2, 127]]));
    let gain = amplitude(&pressed, 523.25) / amplitude(&audio, 523.25);
    assert!(sounds(&pressed, 220.0) && (gain - 2.0).abs() < 0.01);
}

#[test]
fn in_mpe_timbre_sets_the_brightness() {
    let [dull, plain, bright] = [0, 64, 127].map(|timbre| {
        let audio = play(
            &mut mpe_organ(),
            &midi([&[0xB1, 74, timbre], &[0x91, 57, 127]]),
        );
        amplitude(&audio, 2200.0)
    });
    assert!(dull < plain / 4.0 && bright > plain * 1.7);
}

#[test]
fn outside_mpe_pressure_and_timbre_do_nothing() {
    let touched = midi([&[0xD0, 127], &[0xB0, 74, 0], &[0x90, 69, 127]]);
    assert_eq!(play(&mut organ(), &touched), play(&mut organ(), &[on(69)]));
}

#[test]
fn the_switch_turns_mpe_on_and_outlasts_a_restart_and_a_preset() {
    let mut synth = organ();
    synth.set_property("mpe", 0, true).run(64);
    synth
        .restart()
        .load_preset("Default")
        .set("envelope.sustain", 1.0);
    assert!(sounds(
        &play(&mut synth, &midi([&[0xE1, 0, 48], &[0x91, 69, 127]])),
        220.0
    ));
}

#[test]
fn a_preset_or_a_restore_leaves_the_controllers_zone_alone() {
    let mut synth = mpe_organ();
    let saved = synth.save();
    synth
        .restore(&saved)
        .run(64)
        .load_preset("Default")
        .set("envelope.sustain", 1.0);
    assert!(sounds(
        &play(&mut synth, &midi([&[0xE1, 0, 48], &[0x91, 69, 127]])),
        220.0
    ));
}

#[test]
fn a_program_change_and_a_learnt_controller_move_controls_where_the_host_allows() {
    const REQUEST: &str = "http://kx.studio/ns/lv2ext/control-input-port-change-request";
    for (host, expected) in [
        (TestHost::new(), [0.4, -60.0]),
        (TestHost::new().without_feature(REQUEST), [0.005, -15.0]),
    ] {
        let mut synth = host.instantiate::<Synth>().unwrap();
        synth.set_property("learn", 0, "20=volume").run(64);
        play(&mut synth, &midi([&[0xB0, 20, 0]]));
        play(&mut synth, &midi([&[0xC0, 2], &[0xC0, 99]]));
        assert_eq!(
            ["envelope.attack", "volume"].map(|it| synth.get(it)),
            expected
        );
    }
}
