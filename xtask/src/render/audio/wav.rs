//! Reads WAV files as they are really saved. Neither hound, which writes ours, nor symphonia reads
//! RF64, big-endian files and recordings that were never closed.

mod format;

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use anyhow::{Context, Result};

use self::format::Format;
use super::Reader;
use crate::report;

/// Opens a WAV file whose RIFF header is at the byte `first`.
pub fn open(path: &Path, first: u64) -> Result<Reader> {
    let file = File::open(path)?;
    let (length, mut file) = (file.metadata()?.len(), BufReader::new(file));
    let mut read_at = |at: u64, count: u64| -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        file.seek(SeekFrom::Start(at))?;
        file.by_ref().take(count).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    let is_big_endian = read_at(first, 4)? == b"RIFX";
    let (mut format, mut data, mut long_size) = (None, None, None);
    let mut at = first + 12;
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
    let (start, size) = data.context("it has no `data` chunk, so it is damaged or cut short")?;
    let frames = size / (format.channels * format.width) as u64;
    file.seek(SeekFrom::Start(start))?;
    let (rate, channels) = (format.rate, format.channels);
    let source = move |count| {
        let mut bytes = vec![0; count * format.width];
        file.read_exact(&mut bytes)?;
        let samples = bytes.chunks_exact(format.width);
        Ok(samples.map(|it| format.decode(it)).collect())
    };
    Reader::new(rate, channels, frames, Box::new(source))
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
