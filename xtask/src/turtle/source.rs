//! Reads a file as text that is safe to parse.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

const MAX_FILE_MIB: u64 = 32;

/// The text of a file, without a byte-order mark and with `\n` at the end of each line.
pub(super) fn read(path: &Path) -> Result<String> {
    let name = path.display();
    let unreadable = || format!("cannot read {name}");
    let metadata = fs::metadata(path).with_context(unreadable)?;
    // Opening a pipe would wait for ever.
    ensure!(metadata.is_file(), "{name} is not a regular file");
    ensure!(
        metadata.len() <= MAX_FILE_MIB << 20,
        "{name} is larger than the limit of {MAX_FILE_MIB} MiB for a Turtle file"
    );
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_FILE_MIB << 20).read_to_end(&mut bytes))
        .with_context(unreadable)?;

    let wide = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [1..=0x7F, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7F, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        [1..=0x7F, 0, ..] | [0, 1..=0x7F, ..] => Some("UTF-16"),
        _ => None,
    };
    if let Some(encoding) = wide {
        bail!("{name}:1: this file is {encoding}, and Turtle is UTF-8\nhelp: save it as UTF-8");
    }
    match String::from_utf8(bytes) {
        Ok(text) => Ok(normalise(&text)),
        Err(error) => {
            let (good, bad) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
            let before = normalise(&String::from_utf8_lossy(good));
            bail!(
                "{name}:{}: the byte {:#04X} is not UTF-8, which Turtle must be\n\
                 help: save the file as UTF-8; if it is Latin-1, `iconv -f latin1 -t utf-8` converts it",
                before.matches('\n').count() + 1,
                bad[0],
            )
        }
    }
}

fn normalise(text: &str) -> String {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    text.replace("\r\n", "\n").replace('\r', "\n")
}
