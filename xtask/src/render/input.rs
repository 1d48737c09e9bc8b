//! Tells what each input is by its content, since names mislead.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::audio::{CONVERT, Codec, Reader};
use super::midi::Song;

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
        let (start, header) = skip_tags(path)?;
        let audio = match (header.get(..4), header.get(8..)) {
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
                return Ok(());
            }
            (Some(b"RIFF" | b"RIFX" | b"RF64" | b"BW64"), Some(b"WAVE")) => {
                Reader::wav(path, start)
            }
            (Some(b"FORM"), Some(b"AIFF" | b"AIFC")) => Reader::decoded(path, start, Codec::Aiff),
            (Some(b"fLaC"), _) => Reader::decoded(path, start, Codec::Flac),
            (Some(b"OggS"), _) => Reader::decoded(path, start, Codec::Ogg),
            // The eleven bits that start a frame, and layer III.
            (Some(&[0xFF, second, ..]), _) if second & 0xE6 == 0xE2 => {
                Reader::decoded(path, start, Codec::Mp3)
            }
            _ if metadata.len() == 0 => bail!("it is empty"),
            _ if header.is_empty() => bail!("it holds no audio after its ID3 tag"),
            _ => match other_format(&header) {
                Some(format) => {
                    bail!("it is {format}, which this command does not read\n{CONVERT}")
                }
                // An MP3 that was cut from a stream starts within a frame.
                None if start > 0
                    || path
                        .extension()
                        .is_some_and(|it| it.eq_ignore_ascii_case("mp3")) =>
                {
                    Reader::decoded(path, start, Codec::Mp3)
                }
                None => bail!("it is no WAV, AIFF, FLAC, MP3, Ogg or standard MIDI file"),
            },
        };
        ensure!(
            self.audio.replace(audio?).is_none(),
            "it is a second audio file, and one is the limit"
        );
        Ok(())
    }
}

/// Where the content starts, and its first bytes. Taggers put ID3 before any kind of file.
fn skip_tags(path: &Path) -> Result<(u64, Vec<u8>)> {
    let (mut file, mut start) = (BufReader::new(File::open(path)?), 0);
    loop {
        let mut header = Vec::new();
        file.by_ref().take(12).read_to_end(&mut header)?;
        let [b'I', b'D', b'3', _, _, flags, a, b, c, d, ..] = header[..] else {
            return Ok((start, header));
        };
        let size = [a, b, c, d]
            .into_iter()
            .fold(0, |sum, it| sum << 7 | u64::from(it & 0x7F));
        let has_footer = flags & 0x10 != 0;
        file.seek(SeekFrom::Start(
            start + size + if has_footer { 20 } else { 10 },
        ))?;
        // Some leave their padding out of the size.
        while file.fill_buf()?.first() == Some(&0) {
            file.consume(1);
        }
        start = file.stream_position()?;
    }
}

fn other_format(header: &[u8]) -> Option<&'static str> {
    Some(match header {
        [b'c', b'a', b'f', b'f', ..] => "CAF",
        [b'r', b'i', b'f', b'f', ..] => "Wave64",
        [b'w', b'v', b'p', b'k', ..] => "WavPack",
        [_, _, _, _, b'f', b't', b'y', b'p', ..] => "MPEG-4",
        [0x1A, 0x45, 0xDF, 0xA3, ..] => "Matroska or WebM",
        [0xFF, 0xF0 | 0xF1 | 0xF8 | 0xF9, ..] => "AAC",
        [0xFF, 0xF4 | 0xF5 | 0xFC | 0xFD, ..] => "MP2",
        _ => return None,
    })
}
