//! Writes a WAV file.

use std::fs::File;
use std::io::BufWriter;
use std::ops::Range;

use anyhow::{Context, Result, ensure};
use hound::{SampleFormat, WavSpec};

use crate::report;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// 32-bit floats, which never clip
    Float,
    /// 16-bit integers, without dither
    #[value(name = "16")]
    Int16,
    /// 24-bit integers
    #[value(name = "24")]
    Int24,
}

pub struct WavWriter {
    writer: hound::WavWriter<BufWriter<File>>,
    /// The integer of a sample of 1, unless they are floats.
    full_scale: Option<f32>,
    peak: f32,
}

impl WavWriter {
    pub fn new(
        file: File,
        channels: usize,
        rate: u32,
        format: Format,
        frames: u64,
    ) -> Result<Self> {
        let (sample_format, bits) = match format {
            Format::Float => (SampleFormat::Float, 32),
            Format::Int16 => (SampleFormat::Int, 16),
            Format::Int24 => (SampleFormat::Int, 24),
        };
        let bytes = frames.saturating_mul(channels as u64 * u64::from(bits / 8));
        ensure!(
            bytes < u64::from(u32::MAX - 1024),
            "{} seconds of output are more than the 4 GiB that a WAV file holds\nhelp: give `--length`",
            frames / u64::from(rate)
        );
        let spec = WavSpec {
            channels: channels.try_into()?,
            sample_rate: rate,
            bits_per_sample: bits,
            sample_format,
        };
        Ok(Self {
            writer: hound::WavWriter::new(BufWriter::new(file), spec)?,
            full_scale: (format != Format::Float).then(|| 2f32.powi(i32::from(bits) - 1)),
            peak: 0.0,
        })
    }

    pub fn write(&mut self, channels: &[Vec<f32>], frames: Range<usize>) -> Result<()> {
        for frame in frames {
            for channel in channels {
                let sample = channel[frame];
                ensure!(
                    sample.is_finite(),
                    "the plugin put out {sample} at frame {}\nhelp: `check` may say why",
                    self.writer.duration()
                );
                self.peak = self.peak.max(sample.abs());
                let written = match self.full_scale {
                    None => self.writer.write_sample(sample),
                    Some(top) => self
                        .writer
                        .write_sample((sample * top).round().clamp(-top, top - 1.0) as i32),
                };
                written.context("cannot write the output")?;
            }
        }
        Ok(())
    }

    /// Returns a few words on what the file holds.
    pub fn finish(self) -> Result<String> {
        let (spec, frames) = (self.writer.spec(), self.writer.duration());
        self.writer.finalize()?;
        let decibels = 20.0 * self.peak.log10();
        if self.full_scale.is_some() && self.peak > 1.0 {
            report::warning(format_args!(
                "the output is clipped by {decibels:.1} dB; `--sample-format float` keeps it"
            ));
        }
        let level = match self.peak {
            0.0 => "silent".into(),
            _ => format!("peak {decibels:.1} dB"),
        };
        let channels = match spec.channels {
            1 => "mono".into(),
            2 => "stereo".into(),
            count => format!("{count} channels"),
        };
        let seconds = f64::from(frames) / f64::from(spec.sample_rate);
        Ok(format!(
            "{seconds:.2} s, {channels}, {} Hz, {level}",
            spec.sample_rate
        ))
    }
}
