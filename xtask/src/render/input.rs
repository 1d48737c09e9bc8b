//! Tells what each input is by its content, since names mislead.

use std::fs::{self, File};
use std::io::{Read, Seek};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::midi::Song;
use super::wav::Reader;

const MAX_MIDI_MIB: u64 = 64;

#[derive(Default)]
pub struct Inputs {
    pub audio: Option<Reader>,
    pub song: Option<Song>,
}

impl Inputs {
    pub fn open(paths: &[PathBuf], output: &Path) -> Result<Self> {
        let mut inputs = Self::default();
        for path in paths {
            let is_output = path
                .canonicalize()
                .is_ok_and(|it| output.canonicalize().ok() == Some(it));
            ensure!(
                !is_output,
                "the output would replace the input {}\nhelp: give it another name",
                path.display()
            );
            inputs
                .add(path)
                .with_context(|| format!("cannot read {}", path.display()))?;
        }
        Ok(inputs)
    }

    fn add(&mut self, path: &Path) -> Result<()> {
        // Opening a pipe would wait for ever.
        let metadata = fs::metadata(path)?;
        ensure!(metadata.is_file(), "it is not a regular file");
        let (mut file, mut start) = (File::open(path)?, Vec::new());
        file.by_ref().take(12).read_to_end(&mut start)?;
        file.rewind()?;
        match (start.get(..4), start.get(8..)) {
            (Some(b"RIFF" | b"RIFX" | b"RF64" | b"BW64"), Some(b"WAVE")) => {
                ensure!(
                    self.audio.is_none(),
                    "it is a second WAV file, and one is the limit"
                );
                self.audio = Some(Reader::new(file)?);
            }
            (Some(b"MThd"), _) | (Some(b"RIFF"), Some(b"RMID")) => {
                ensure!(
                    self.song.is_none(),
                    "it is a second MIDI file, and one is the limit"
                );
                ensure!(
                    metadata.len() <= MAX_MIDI_MIB << 20,
                    "it is larger than the limit of {MAX_MIDI_MIB} MiB"
                );
                self.song = Some(Song::parse(&fs::read(path)?)?);
            }
            _ if start.is_empty() => bail!("it is empty"),
            _ => match other_format(&start) {
                Some(format) => bail!("it is {format}, not WAV\n{CONVERT}"),
                None => bail!("it is neither a WAV file nor a standard MIDI file"),
            },
        }
        Ok(())
    }
}

pub const CONVERT: &str =
    "help: export it as plain WAV, or convert it: `ffmpeg -i FILE -c:a pcm_f32le new.wav`";

fn other_format(start: &[u8]) -> Option<&'static str> {
    Some(match start {
        [b'F', b'O', b'R', b'M', ..] => "AIFF",
        [b'f', b'L', b'a', b'C', ..] => "FLAC",
        [b'O', b'g', b'g', b'S', ..] => "Ogg",
        [b'c', b'a', b'f', b'f', ..] => "CAF",
        [b'r', b'i', b'f', b'f', ..] => "Wave64",
        [b'w', b'v', b'p', b'k', ..] => "WavPack",
        [_, _, _, _, b'f', b't', b'y', b'p', ..] => "MPEG-4",
        [b'I', b'D', b'3', ..] | [0xFF, 0xFB | 0xFA | 0xF3 | 0xF2, ..] => "MP3",
        _ => return None,
    })
}
