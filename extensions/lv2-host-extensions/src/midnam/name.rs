//! Names of a fixed size, which the audio thread can write and copy.

use std::fmt::{self, Display, Write};

/// The most bytes in a name.
pub(super) const CAPACITY: usize = 63;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Name {
    /// UTF-8, and then zeros.
    bytes: [u8; CAPACITY],
    length: u8,
}

/// A name for each note and each controller, by number. An empty one stands for none.
#[derive(Clone, Copy)]
pub(super) struct Names {
    pub(super) notes: [Name; 128],
    pub(super) controllers: [Name; 128],
}

impl Name {
    pub(super) const EMPTY: Self = Self {
        bytes: [0; CAPACITY],
        length: 0,
    };

    /// As much of `text` as fits.
    pub(super) fn new(text: &dyn Display) -> Self {
        let mut name = Self::EMPTY;
        // The error only says that the rest did not fit.
        let _ = write!(name, "{text}");
        name
    }

    /// Returns whether the new name differs.
    pub(super) fn replace(&mut self, new: Self) -> bool {
        std::mem::replace(self, new) != new
    }

    fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }
}

impl Write for Name {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let free = &mut self.bytes[self.length.into()..];
        let fits = text.floor_char_boundary(free.len());
        free[..fits].copy_from_slice(&text.as_bytes()[..fits]);
        self.length += fits as u8;
        if fits < text.len() {
            Err(fmt::Error)
        } else {
            Ok(())
        }
    }
}

/// The number and the text of each name that is not empty.
pub(super) fn listed(names: &[Name; 128]) -> impl Iterator<Item = (u8, &str)> {
    let all = (0..).zip(names.iter().map(Name::as_str));
    all.filter(|(_, name)| !name.is_empty())
}
