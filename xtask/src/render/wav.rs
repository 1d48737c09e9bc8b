//! Reads WAV files as they are really saved. hound, which writes ours, refuses 64-bit floats, RF64
//! and recordings that were never closed.

mod format;

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};

use anyhow::{Context, Result, ensure};

use self::format::Format;
use crate::report;

pub const MAX_RATE: u32 = 1_536_000;

/// The samples of a file, block by block.
pub struct Reader {
    pub rate: u32,
    pub channels: usize,
    pub frames: u64,
    file: BufReader<File>,
    format: Format,
    position: u64,
}

impl Reader {
    pub fn new(file: File) -> Result<Self> {
        let (length, mut file) = (file.metadata()?.len(), BufReader::new(file));
        let mut read_at = |at: u64, count: u64| -> Result<Vec<u8>> {
            let mut bytes = Vec::new();
            file.seek(SeekFrom::Start(at))?;
            file.by_ref().take(count).read_to_end(&mut bytes)?;
            Ok(bytes)
        };
        let is_big_endian = read_at(0, 4)? == b"RIFX";
        let (mut format, mut data, mut long_size) = (None, None, None);
        let mut at = 12;
        while (format.is_none() || data.is_none()) && at + 8 <= length {
            let header = read_at(at, 8)?;
            let (start, mut size) = (at + 8, format::number(&header[4..], is_big_endian));
            match &header[..4] {
                b"ds64" => long_size = Some(format::number(&read_at(start + 8, 8)?, false)),
                b"fmt " => {
                    format = Some(Format::parse(
                        &read_at(start, size.min(40))?,
                        is_big_endian,
                    )?)
                }
                b"data" => {
                    let (rest, is_open) = (length - start, size == u64::from(u32::MAX));
                    size = long_size.filter(|_| is_open).unwrap_or(size);
                    // A recorder that streams, or that crashed, has not filled in the size.
                    if (is_open && long_size.is_none())
                        || (size == 0 && !is_chunk(&read_at(start, 8)?, rest))
                    {
                        size = rest;
                    } else if size > rest {
                        report::warning(format_args!(
                            "the WAV file ends after {rest} of the {size} bytes of audio that it states"
                        ));
                    }
                    size = size.min(rest);
                    data = Some((start, size));
                }
                _ => {}
            }
            at = start + size;
            // An odd chunk is followed by a byte of padding, which some programs forget.
            if size % 2 == 1 && !is_chunk(&read_at(at, 8)?, length.saturating_sub(at)) {
                at += 1;
            }
        }
        let format = format.context("it has no `fmt` chunk, so it is damaged or cut short")?;
        let (start, size) =
            data.context("it has no `data` chunk, so it is damaged or cut short")?;
        let frames = size / (format.channels * format.width) as u64;
        ensure!(frames > 0, "it holds no audio");
        file.seek(SeekFrom::Start(start))?;
        Ok(Self {
            rate: format.rate,
            channels: format.channels,
            frames,
            file,
            format,
            position: 0,
        })
    }

    /// The next frames of each channel. There are fewer at the end, and then none.
    pub fn read(&mut self, frames: usize) -> Result<Vec<Vec<f32>>> {
        let frames = (self.frames - self.position).min(frames as u64) as usize;
        let mut bytes = vec![0; frames * self.channels * self.format.width];
        self.file
            .read_exact(&mut bytes)
            .context("cannot read the WAV file")?;
        let mut channels = vec![Vec::with_capacity(frames); self.channels];
        for (index, bytes) in bytes.chunks_exact(self.format.width).enumerate() {
            let sample = self.format.decode(bytes);
            let frame = self.position + (index / self.channels) as u64;
            ensure!(
                sample.is_finite(),
                "the WAV file holds {sample} at frame {frame}, which is no sound"
            );
            channels[index % self.channels].push(sample);
        }
        self.position += frames as u64;
        Ok(channels)
    }
}

/// Whether these bytes look like the header of a chunk that fits in `room`.
fn is_chunk(bytes: &[u8], room: u64) -> bool {
    let is_name = |name: &[u8]| {
        name.iter()
            .all(|it| it.is_ascii_alphanumeric() || b" _".contains(it))
    };
    bytes.len() == 8
        && is_name(&bytes[..4])
        && (&bytes[..4] == b"data" || format::number(&bytes[4..], false) <= room)
}
