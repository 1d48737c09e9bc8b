use std::f64::consts::TAU;
use std::path::Path;

use hound::{SampleFormat, WavReader, WavSpec, WavWriter};
use lv2_sdk::prelude::*;
use lv2_test::{Instance, WorkerMode};

use super::Sampler;

fn note_on(note: i32) -> MidiMessage<'static> {
    MidiMessage::NoteOn {
        channel: Channel::MIN,
        note: Note::clamped(note),
        velocity: U7::MAX,
    }
}

fn write_wav(path: &Path, sample_rate: u32, channels: u16, samples: impl IntoIterator<Item = i16>) {
    let spec = WavSpec {
        channels,
        sample_rate,
        bits_per_sample: 16,
        sample_format: SampleFormat::Int,
    };
    let mut file = WavWriter::create(path, spec).unwrap();
    samples
        .into_iter()
        .for_each(|sample| file.write_sample(sample).unwrap());
    file.finalize().unwrap();
}

/// A wood block: three partials that start at their peaks, and die away in a tenth of a second.
fn click() -> Vec<i16> {
    let sample = |frame| {
        let seconds = f64::from(frame) / 48_000.0;
        let partials = [
            (1046.5, 0.45, 60.0),
            (2637.0, 0.2, 110.0),
            (4435.0, 0.1, 190.0),
        ];
        let partials = partials.map(|(hertz, level, decay): (f64, f64, f64)| {
            level * (TAU * hertz * seconds).cos() * (-decay * seconds).exp()
        });
        (partials.iter().sum::<f64>() * (1.0 - seconds * 10.0) * 32768.0).round() as i16
    };
    (0..4800).map(sample).collect()
}

fn played(sampler: &mut Instance, note: i32, frames: usize) -> Vec<i16> {
    let out = sampler
        .send("notes", 0, note_on(note))
        .run(frames)
        .read("out");
    out.iter()
        .map(|sample| (sample * 32768.0).round() as i16)
        .collect()
}

/// `WRITE_CLICK=1 cargo test -p sampler` makes the file anew.
#[test]
fn the_default_sound_is_the_generated_click_from_its_first_frame() {
    let path = Path::new("assets/click.wav");
    if std::env::var_os("WRITE_CLICK").is_some() {
        write_wav(path, 48_000, 1, click());
    }
    let file: Vec<i16> = WavReader::open(path)
        .unwrap()
        .samples()
        .map(Result::unwrap)
        .collect();
    assert_eq!(file.len(), 4800);
    assert!(file.iter().zip(click()).all(|(&a, b)| a.abs_diff(b) <= 1));
    assert!(file[0] > 20_000);
    assert_eq!(played(&mut Instance::new::<Sampler>(), 60, 4800), file);
}

#[test]
fn notes_start_at_their_frames_and_overlap() {
    let mut sampler = Instance::new::<Sampler>();
    sampler
        .send("notes", 10, note_on(60))
        .send("notes", 30, note_on(60));
    let out = sampler.run(64).read("out");
    assert_eq!(out[..10], [0.0; 10]);
    assert_eq!(out[30], out[10] + f32::from(click()[20]) / 32768.0);
}

#[test]
fn a_file_is_mixed_to_mono_and_follows_its_rate_and_the_note() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ramp é.wav");
    write_wav(&path, 24_000, 2, [0, 0, 100, 300, 400, 400]);
    let mut sampler = Instance::new::<Sampler>();
    sampler
        .set_worker(WorkerMode::Immediate)
        .set_property("sample", 0, &path);
    assert_eq!(
        played(&mut sampler, 60, 8),
        [0, 100, 200, 300, 400, 200, 0, 0]
    );
    assert_eq!(played(&mut sampler, 72, 4), [0, 200, 400, 0]);
}

#[test]
fn a_file_that_is_shorter_than_its_header_says_is_logged_and_plays() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cut.wav");
    write_wav(&path, 48_000, 1, [500; 10_000]);
    std::fs::write(&path, &std::fs::read(&path).unwrap()[..9001]).unwrap();
    let mut sampler = Instance::new::<Sampler>();
    sampler
        .set_worker(WorkerMode::Immediate)
        .set_property("sample", 0, &path);
    assert_eq!(played(&mut sampler, 60, 4000), [500; 4000]);
    assert!(
        sampler
            .log()
            .iter()
            .any(|line| line.contains("cut.wav stops short"))
    );
}

#[test]
fn all_sound_off_and_a_restart_silence_it() {
    let mut sampler = Instance::new::<Sampler>();
    let (channel, controller) = (Channel::MIN, Controller::ALL_SOUND_OFF);
    let off = MidiMessage::ControlChange {
        channel,
        controller,
        value: U7::MIN,
    };
    assert_eq!(played(sampler.send("notes", 2, off), 60, 4)[2..], [0, 0]);
    played(&mut sampler, 60, 4);
    assert_eq!(sampler.restart().run(4).read("out"), [0.0; 4]);
}

#[test]
fn a_file_that_is_no_sound_is_logged_by_name_and_is_silent() {
    let mut sampler = Instance::new::<Sampler>();
    sampler
        .set_worker(WorkerMode::Immediate)
        .set_property("sample", 0, Path::new("Cargo.toml"));
    assert_eq!(played(&mut sampler, 60, 4), [0; 4]);
    assert!(
        sampler
            .log()
            .iter()
            .any(|line| line.contains("cannot load Cargo.toml"))
    );
}
