use std::ffi::CStr;
use std::fmt::{self, Write};

const LONGEST: usize = 1000;
const CUT: &str = "…";

/// One line of a log message, formatted on the stack as a C string. Text that is too long is cut
/// off with an ellipsis.
pub(super) struct Line {
    /// The text, with extra room for the ellipsis, a newline and a NUL.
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
