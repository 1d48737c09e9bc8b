//! The WAV file that is written, which takes its name only when it is whole.

use std::fs::File;
use std::io::BufWriter;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hound::{SampleFormat, WavSpec, WavWriter};
use tempfile::TempPath;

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

pub struct Output {
    writer: WavWriter<BufWriter<File>>,
    unfinished: TempPath,
    path: PathBuf,
    /// The integer of a sample of 1, unless they are floats.
    full_scale: Option<f32>,
    peak: f32,
}

impl Output {
    pub fn create(
        path: &Path,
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
        let cannot_write = || format!("cannot write {}", path.display());
        let is_wav = path
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("wav"));
        ensure!(
            is_wav,
            "{}: the output is a WAV file, so end its name with `.wav`",
            cannot_write()
        );
        ensure!(
            path.is_file() || !path.exists(),
            "{}: it is not a regular file",
            cannot_write()
        );
        let folder = std::path::absolute(path)?.with_file_name("");
        ensure!(
            folder.is_dir(),
            "{}: its folder does not exist",
            cannot_write()
        );
        // Unlike a temporary file's, its permissions are those of any new file.
        let mut builder = tempfile::Builder::new();
        let file = builder
            .prefix(".render")
            .make_in(folder, |it| File::create_new(it));
        let (file, unfinished) = file.with_context(cannot_write)?.into_parts();
        let spec = WavSpec {
            channels: channels.try_into()?,
            sample_rate: rate,
            bits_per_sample: bits,
            sample_format,
        };
        Ok(Self {
            writer: WavWriter::new(BufWriter::new(file), spec).with_context(cannot_write)?,
            unfinished,
            path: path.into(),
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
                written.with_context(|| format!("cannot write {}", self.path.display()))?;
            }
        }
        Ok(())
    }

    /// Returns a few words on what the file holds.
    pub fn finish(self) -> Result<String> {
        let (spec, frames) = (self.writer.spec(), self.writer.duration());
        let cannot_write = || format!("cannot write {}", self.path.display());
        self.writer.finalize().with_context(cannot_write)?;
        self.unfinished
            .persist(&self.path)
            .with_context(cannot_write)?;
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
