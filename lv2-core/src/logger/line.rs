use std::ffi::CStr;
use std::fmt::{self, Write};

const LONGEST: usize = 1000;
const CUT: &str = "…";

/// A line of text on the stack, which is also a C string.
pub(super) struct Line {
    /// With room for the mark of a cut, a newline and a NUL.
    bytes: [u8; LONGEST + CUT.len() + 2],
    length: usize,
}

impl Line {
    pub(super) fn new(text: fmt::Arguments) -> Self {
        let mut line = Self {
            bytes: [0; _],
            length: 0,
        };
        if line.write_fmt(text).is_err() {
            line.append(CUT);
        }
        line.append("\n");
        line
    }

    pub(super) fn as_c_str(&self) -> &CStr {
        CStr::from_bytes_until_nul(&self.bytes).unwrap_or_default()
    }

    fn append(&mut self, text: &str) {
        for (place, byte) in self.bytes[self.length..].iter_mut().zip(text.bytes()) {
            *place = if byte == 0 { b' ' } else { byte };
        }
        self.length += text.len();
    }
}

impl Write for Line {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let fits = text.floor_char_boundary(LONGEST - self.length);
        self.append(&text[..fits]);
        if fits == text.len() {
            Ok(())
        } else {
            Err(fmt::Error)
        }
    }
}
