//! A locale with a decimal comma, even on a machine that has none installed.

use std::path::Path;
use std::process::Command;
use std::{fs, io};

/// The name of the one case that uses this locale.
pub const CASE: &str = "decimal-comma";

/// Writes the numeric part of a locale in glibc's format, and has the command find it.
pub fn provide(command: &mut Command, scratch: &Path) -> io::Result<()> {
    const LC_NUMERIC_MAGIC: u32 = 0x2003_1114;
    let word = |text: &[u8; 4]| u32::from_ne_bytes(*text);
    // The decimal point, the thousands separator, no grouping, both marks again as wide characters,
    // and the character set.
    let items = [
        word(b",\0\0\0"),
        word(b".\0\0\0"),
        0,
        ','.into(),
        '.'.into(),
    ];
    let offsets = (0..6).map(|item| (8 + item) * 4);
    let words = [LC_NUMERIC_MAGIC, 6]
        .into_iter()
        .chain(offsets)
        .chain(items);
    let bytes: Vec<_> = words
        .flat_map(u32::to_ne_bytes)
        .chain(*b"UTF-8\0")
        .collect();
    fs::create_dir(scratch.join("comma"))?;
    fs::write(scratch.join("comma/LC_NUMERIC"), bytes)?;
    if cfg!(all(target_os = "linux", target_env = "gnu")) {
        command.env("LOCPATH", scratch);
    }
    Ok(())
}

/// Switches this process, before it has any instance, and says whether that worked.
pub fn switch() -> bool {
    let names = [c"comma", c"de_DE.UTF-8", c"fr_FR.UTF-8", c"de-DE"];
    #[expect(unsafe_code)]
    // SAFETY: a child starts no thread of its own in this case, and has no instance now.
    unsafe {
        crate::host::native::use_decimal_comma(&names)
    }
}
