//! The file that is written, which takes its name only when it is whole.

mod midi;
mod wav;

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

pub use self::midi::MidiWriter;
pub use self::wav::{Format, WavWriter};
use crate::scratch::Scratch;

const PREFIX: &str = ".lv2-render";
const UNFINISHED: &str = "unfinished";

/// What the output holds, by the end of its name.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Wav,
    Midi,
}

impl Kind {
    pub fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("wav") => Ok(Self::Wav),
            Some("mid" | "midi") => Ok(Self::Midi),
            _ => bail!(
                "{}: the output is a WAV or a MIDI file, so end its name with `.wav` or `.mid`",
                cannot_write(path)
            ),
        }
    }
}

pub enum Writer {
    Wav(WavWriter),
    Midi(MidiWriter),
}

/// The hidden folder that holds the output until it is complete, and the path that it then gets.
pub struct Output {
    scratch: Scratch,
    path: PathBuf,
}

impl Output {
    pub fn create(path: &Path) -> Result<(Self, File)> {
        let folder = std::path::absolute(path)?.with_file_name("");
        let create = || {
            ensure!(path.is_file() || !path.exists(), "it is not a regular file");
            ensure!(folder.is_dir(), "its folder does not exist");
            Scratch::remove_abandoned(&folder, PREFIX, |_| Ok(()));
            let scratch = Scratch::new(&folder, PREFIX)?;
            let file = File::create_new(scratch.path().join(UNFINISHED))?;
            let path = path.into();
            Ok((Self { scratch, path }, file))
        };
        create().with_context(|| cannot_write(path))
    }

    /// Returns a few words on what the file holds.
    pub fn finish(self, writer: Writer) -> Result<String> {
        let finish = || -> Result<_> {
            let summary = match writer {
                Writer::Wav(it) => it.finish()?,
                Writer::Midi(it) => it.finish()?,
            };
            fs::rename(self.scratch.path().join(UNFINISHED), &self.path)?;
            Ok(summary)
        };
        finish().with_context(|| cannot_write(&self.path))
    }
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
