//! Reads a file of `--input` whole.

use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};

use crate::render::input::Inputs;
pub use crate::render::midi::{Event, Song};

/// The whole audio file is kept in memory, so its samples are limited to half a gibibyte.
const MAX_SAMPLES: u64 = 1 << 27;

pub enum Input {
    Song(Song),
    Audio(Audio),
}

pub struct Audio {
    pub rate: u32,
    pub channels: usize,
    /// The interleaved samples.
    pub samples: Vec<f32>,
}

pub fn read(path: &Path) -> Result<Input> {
    // No output file is written, and the caller names the input in its own error.
    let inputs = Inputs::open(&[path.into()], Path::new("")).map_err(|error| {
        anyhow!(Vec::from_iter(error.chain().skip(1).map(ToString::to_string)).join(": "))
    })?;
    let Some(mut reader) = inputs.audio else {
        return inputs.song.map(Input::Song).context("it is empty");
    };
    let (rate, channels, frames) = (reader.rate, reader.channels, reader.frames);
    ensure!(
        frames.saturating_mul(channels as u64) <= MAX_SAMPLES,
        "it is too long to keep in memory\nhelp: cut a few minutes from it"
    );
    let planes = reader.read(frames as usize)?;
    let frame = |at| {
        planes
            .iter()
            .map(move |it| it.get(at).copied().unwrap_or(0.0))
    };
    let samples = (0..frames as usize).flat_map(frame).collect();
    Ok(Input::Audio(Audio {
        rate,
        channels,
        samples,
    }))
}
