mod files;
mod names;
mod playing;
mod sounds;

use std::path::{Path, PathBuf};

use hound::{SampleFormat, WavSpec, WavWriter};
use lv2_sdk::prelude::*;
use lv2_test::{Instance, WorkerMode};
use tempfile::TempDir;

use super::Drums;

const KICK: u8 = 36;
const SNARE: u8 = 38;
const CLOSED_HAT: u8 = 42;
const OPEN_HAT: u8 = 46;

fn write_wav(path: &Path, sample_rate: u32, channels: u16, samples: impl IntoIterator<Item = i16>) {
    let spec = WavSpec {
        channels,
        sample_rate,
        bits_per_sample: 16,
        sample_format: SampleFormat::Int,
    };
    let mut file = WavWriter::create(path, spec).unwrap();
    (samples.into_iter()).for_each(|sample| file.write_sample(sample).unwrap());
    file.finalize().unwrap();
}

/// A musician's folder of kits and samples.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        path
    }

    fn text(&self, name: &str, text: impl AsRef<[u8]>) -> PathBuf {
        std::fs::write(self.path(name), text).unwrap();
        self.path(name)
    }

    /// A second of one value, by which a test can tell which files play and how loudly.
    fn steady(&self, name: &str, value: f32) -> PathBuf {
        write_wav(
            &self.path(name),
            48_000,
            1,
            [(value * 32768.0) as i16; 48_000],
        );
        self.path(name)
    }

    /// The plugin with a kit whose kick, snare, closed hat and open hat are ever quieter by half.
    fn drums(&self) -> Instance {
        for (name, value) in [("k", 0.5), ("s", 0.25), ("c", 0.125), ("o", 0.0625)] {
            self.steady(&format!("{name}.wav"), value);
        }
        let text = "Kick = k.wav\nSnare = s.wav\nClosed hat = c.wav\nOpen hat = o.wav";
        let mut drums = Instance::new::<Drums>();
        drums.set_worker(WorkerMode::Immediate);
        drums
            .set_property("kit", 0, self.text("steady.kit", text))
            .run(64);
        drums
    }
}

fn midi(bytes: &[u8]) -> MidiMessage<'_> {
    MidiMessage::from_bytes(bytes).unwrap()
}

/// Strikes pads, and returns the left output for a tenth of a second.
fn strike(drums: &mut Instance, notes: &[u8]) -> Vec<f32> {
    for &note in notes {
        drums.send("notes", 0, midi(&[0x99, note, 127]));
    }
    drums.run(4800).read("main_left").to_vec()
}

/// The level of these pads alone, where they play steady samples.
fn level(drums: &mut Instance, notes: &[u8]) -> f32 {
    strike(drums.restart(), notes)[4799]
}

#[track_caller]
fn assert_no_click(from: f32, audio: &[f32]) {
    let audio = [&[from], audio].concat();
    let steps = audio.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    let largest = steps.fold(0.0, f32::max);
    assert!(largest < from / 50.0, "a step of {largest}");
}
