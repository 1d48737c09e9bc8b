//! The `fmt` chunk, and the samples that it describes.

use anyhow::{Result, bail, ensure};

use crate::render::audio::{CONVERT, check_layout};

const INTEGER: u64 = 1;
const FLOAT: u64 = 3;
const EXTENSIBLE: u64 = 0xFFFE;

pub struct Format {
    pub rate: u32,
    pub channels: usize,
    /// The bytes of a sample. One with fewer bits fills the top of them.
    pub width: usize,
    is_float: bool,
    is_big_endian: bool,
}

impl Format {
    pub fn parse(bytes: &[u8], is_big_endian: bool) -> Result<Self> {
        let field = |at: usize, size: usize| number(&bytes[at..at + size], is_big_endian);
        let is_extensible = bytes.len() >= 16 && field(0, 2) == EXTENSIBLE;
        ensure!(
            bytes.len() >= if is_extensible { 40 } else { 16 },
            "its `fmt` chunk is cut short"
        );
        let codec = field(if is_extensible { 24 } else { 0 }, 2);
        let name = match codec {
            INTEGER | FLOAT => None,
            2 | 0x11 => Some("ADPCM".into()),
            6 => Some("A-law".into()),
            7 => Some("mu-law".into()),
            0x31 => Some("GSM".into()),
            0x50 | 0x55 => Some("MPEG audio".into()),
            _ => Some(format!("codec {codec:#06X}")),
        };
        if let Some(name) = name {
            bail!("its audio is compressed as {name}\n{CONVERT}");
        }
        let (channels, rate) = (field(2, 2) as usize, field(4, 4) as u32);
        let (frame_size, bits) = (field(12, 2) as usize, field(14, 2) as usize);
        check_layout(rate, channels)?;
        let width = frame_size / channels;
        ensure!(
            width * channels == frame_size && width == bits.div_ceil(8),
            "its header states {channels} channels of {bits} bits, but {frame_size} bytes to a frame\n{CONVERT}"
        );
        ensure!(
            matches!((codec, width), (INTEGER, 1..=4) | (FLOAT, 4 | 8)),
            "its samples have {bits} bits, where integers may have 8 to 32 and floats 32 or 64\n{CONVERT}"
        );
        Ok(Self {
            rate,
            channels,
            width,
            is_float: codec == FLOAT,
            is_big_endian,
        })
    }

    pub fn decode(&self, bytes: &[u8]) -> f32 {
        let bits = number(bytes, self.is_big_endian);
        match (self.is_float, self.width) {
            (true, 4) => f32::from_bits(bits as u32),
            (true, _) => f64::from_bits(bits) as f32,
            // Only 8-bit samples are unsigned.
            (false, 1) => (bits as f32 - 128.0) / 128.0,
            (false, width) => (bits << (32 - 8 * width)) as i32 as f32 / 2_147_483_648.0,
        }
    }
}

/// An unsigned number of up to 8 bytes.
pub fn number(bytes: &[u8], is_big_endian: bool) -> u64 {
    let mut word = [0; 8];
    word[..bytes.len()].copy_from_slice(bytes);
    match is_big_endian {
        true => u64::from_be_bytes(word).unbounded_shr(64 - 8 * bytes.len() as u32),
        false => u64::from_le_bytes(word),
    }
}
