//! The samples of an audio file, block by block.

mod decoder;
mod wav;

use std::path::Path;

use anyhow::{Context, Result, ensure};

pub use self::decoder::Codec;

pub const MAX_RATE: u32 = 1_536_000;
const MAX_CHANNELS: usize = 256;

pub const CONVERT: &str =
    "help: export it as plain WAV, or convert it: `ffmpeg -i FILE -c:a pcm_f32le new.wav`";

/// Gives the requested number of interleaved samples.
type Source = Box<dyn FnMut(usize) -> Result<Vec<f32>>>;

pub struct Reader {
    pub rate: u32,
    pub channels: usize,
    pub frames: u64,
    source: Source,
    position: u64,
}

impl Reader {
    /// The WAV file that begins at the byte `start`.
    pub fn wav(path: &Path, start: u64) -> Result<Self> {
        wav::open(path, start)
    }

    /// The file of another kind that begins at the byte `start`.
    pub fn decoded(path: &Path, start: u64, codec: Codec) -> Result<Self> {
        decoder::open(path, start, codec)
    }

    fn new(rate: u32, channels: usize, frames: u64, source: Source) -> Result<Self> {
        ensure!(frames > 0, "it holds no audio");
        check_layout(rate, channels)?;
        Ok(Self {
            rate,
            channels,
            frames,
            source,
            position: 0,
        })
    }

    /// The next frames of each channel. There are fewer at the end, and then none.
    pub fn read(&mut self, frames: usize) -> Result<Vec<Vec<f32>>> {
        let frames = (self.frames - self.position).min(frames as u64) as usize;
        let samples =
            (self.source)(frames * self.channels).context("cannot read the audio file")?;
        let mut channels = vec![Vec::with_capacity(frames); self.channels];
        for (index, sample) in samples.into_iter().enumerate() {
            let frame = self.position + (index / self.channels) as u64;
            ensure!(
                sample.is_finite(),
                "the audio file holds {sample} at frame {frame}, which is no sound"
            );
            channels[index % self.channels].push(sample);
        }
        self.position += frames as u64;
        Ok(channels)
    }
}

fn check_layout(rate: u32, channels: usize) -> Result<()> {
    ensure!(
        (1..=MAX_CHANNELS).contains(&channels),
        "it states {channels} channels"
    );
    ensure!(
        (1..=MAX_RATE).contains(&rate),
        "it states a sample rate of {rate} Hz"
    );
    Ok(())
}
