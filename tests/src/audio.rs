//! Sound in memory and in WAV files.

use std::f64::consts::TAU;
use std::path::Path;

use hound::{SampleFormat, WavReader, WavSpec, WavWriter};

/// The sample rate of all test audio.
pub const RATE: u32 = 48_000;

/// Channels of equal length, at [`RATE`].
#[derive(Clone, Debug, PartialEq)]
pub struct Audio {
    /// The samples of each channel.
    pub channels: Vec<Vec<f32>>,
}

impl Audio {
    /// Audio whose samples are `sample(channel, frame)`.
    pub fn from_fn(channels: usize, frames: usize, sample: impl Fn(usize, usize) -> f32) -> Self {
        let channel = |channel| (0..frames).map(|frame| sample(channel, frame)).collect();
        Self {
            channels: (0..channels).map(channel).collect(),
        }
    }

    /// The same sine wave in every channel.
    pub fn sine(channels: usize, frames: usize, hertz: f64, amplitude: f64) -> Self {
        let step = TAU * hertz / f64::from(RATE);
        Self::from_fn(channels, frames, |_, frame| {
            (amplitude * (step * frame as f64).sin()) as f32
        })
    }

    /// The length of each channel.
    pub fn frames(&self) -> usize {
        self.channels[0].len()
    }

    /// The largest magnitude in any channel.
    pub fn peak(&self) -> f32 {
        let samples = self.channels.iter().flatten();
        samples.fold(0.0, |peak, sample| sample.abs().max(peak))
    }

    /// A copy that is `db` decibels louder.
    pub fn amplified(&self, db: f64) -> Self {
        let gain = 10f64.powf(db / 20.0);
        Self::from_fn(self.channels.len(), self.frames(), |channel, frame| {
            (f64::from(self.channels[channel][frame]) * gain) as f32
        })
    }

    /// Asserts that both have one shape, and that no two samples differ by more than `tolerance`.
    #[track_caller]
    pub fn assert_close(&self, expected: &Self, tolerance: f32) {
        assert_eq!(self.channels.len(), expected.channels.len(), "channels");
        assert_eq!(self.frames(), expected.frames(), "frames");
        for (channel, (ours, theirs)) in self.channels.iter().zip(&expected.channels).enumerate() {
            for (frame, (got, expected)) in ours.iter().zip(theirs).enumerate() {
                assert!(
                    (got - expected).abs() <= tolerance,
                    "channel {channel}, frame {frame}: got {got}, expected {expected}"
                );
            }
        }
    }

    /// The samples frame by frame, as files hold them.
    pub fn interleaved(&self) -> impl Iterator<Item = f32> {
        (0..self.frames()).flat_map(|frame| self.channels.iter().map(move |channel| channel[frame]))
    }

    /// The reverse of [`interleaved`](Self::interleaved).
    pub fn from_interleaved(channels: usize, samples: &[f32]) -> Self {
        Self::from_fn(channels, samples.len() / channels, |channel, frame| {
            samples[frame * channels + channel]
        })
    }

    /// Reads a WAV file of 32-bit floats.
    pub fn read(path: &Path) -> Self {
        let reader = WavReader::open(path).expect("a WAV file was written");
        let spec = reader.spec();
        assert_eq!(spec.sample_rate, RATE);
        let samples: Vec<f32> = reader.into_samples().map(Result::unwrap).collect();
        Self::from_interleaved(spec.channels.into(), &samples)
    }

    /// Writes a WAV file of 32-bit floats.
    pub fn write(&self, path: &Path) {
        let spec = WavSpec {
            channels: self.channels.len().try_into().unwrap(),
            sample_rate: RATE,
            bits_per_sample: 32,
            sample_format: SampleFormat::Float,
        };
        let mut writer = WavWriter::create(path, spec).unwrap();
        for sample in self.interleaved() {
            writer.write_sample(sample).unwrap();
        }
        writer.finalize().unwrap();
    }
}
