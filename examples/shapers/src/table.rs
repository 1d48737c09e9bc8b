//! Reads a table file. It has one number on each line, and these are the outputs for evenly spaced
//! inputs from -1 to 1.
//!
//! Blank lines are ignored, and `#` starts a comment.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use lv2_sdk::Error;

/// The largest table file in bytes. It is limited because every host on the machine reads all the
/// tables when it starts.
const LARGEST_FILE: u64 = 4 << 20;
/// The largest value in a table, which is 120 dB. Anything louder is taken to be a mistake.
const LARGEST_VALUE: f32 = 1e6;

/// The points of a transfer curve, of which there are at least two.
#[derive(Debug, PartialEq)]
pub struct Table(Vec<f32>);

impl Table {
    pub fn read(path: &Path) -> Result<Self, Error> {
        if !fs::metadata(path)?.is_file() {
            return Err(Error::new("it is not a file"));
        }
        let mut bytes = Vec::new();
        File::open(path)?
            .take(LARGEST_FILE + 1)
            .read_to_end(&mut bytes)?;
        if bytes.len() as u64 > LARGEST_FILE {
            return Err(Error::new("it is over 4 MiB; use fewer points"));
        }
        Self::parse(&bytes)
    }

    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        let text = decode(bytes).replace("\r\n", "\n");
        let mut points = Vec::new();
        for (number, line) in (1..).zip(text.split(['\n', '\r'])) {
            let value = line.split('#').next().unwrap_or_default().trim();
            match value.replace('−', "-").parse::<f32>() {
                Ok(point) if point.abs() <= LARGEST_VALUE => points.push(point),
                _ if value.is_empty() => {}
                _ => {
                    return Err(Error::new(format_args!(
                        "line {number}: `{:.40}` is not a level; write one number a line, such as -0.5",
                        value.escape_debug().to_string(),
                    )));
                }
            }
        }
        if points.len() < 2 {
            return Err(Error::new("a table needs two numbers or more"));
        }
        Ok(Self(points))
    }

    /// Returns the curve's output for `input`. It interpolates linearly between points, and is flat
    /// beyond the ends. An input of NaN counts as 0.
    pub fn at(&self, input: f32) -> f32 {
        let input = if input.is_nan() {
            0.0
        } else {
            input.clamp(-1.0, 1.0)
        };
        // Work in `f64`, because adding 1 in `f32` would lose the low bits of a quiet signal.
        let place = (f64::from(input) + 1.0) / 2.0 * (self.0.len() - 1) as f64;
        let index = (place as usize).min(self.0.len() - 2);
        let (low, high) = (f64::from(self.0[index]), f64::from(self.0[index + 1]));
        (low + (high - low) * (place - index as f64)) as f32
    }
}

/// Decodes a file as UTF-16 if it has that byte-order mark, and otherwise as UTF-8. Numbers are
/// ASCII, so in any other code page only comments can be garbled.
fn decode(bytes: &[u8]) -> String {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<_> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8_lossy(rest).into(),
    }
}
