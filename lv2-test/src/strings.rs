//! The host's side of string ports.

use std::ffi::c_void;

use lv2_core::Value;
use lv2_core::extend::{Direction, Entry};
use lv2_string_port::raw::{CHANGED, DEFAULT, PORT, REQUIRED_SPACE, StringData};

use crate::Instance;

pub(crate) struct StringBuffer {
    is_input: bool,
    /// With the final NUL.
    bytes: Vec<u8>,
    is_changed: bool,
    header: StringData,
}

impl StringBuffer {
    /// A buffer, if the port is a string port.
    pub(crate) fn of(entry: Entry) -> Option<Self> {
        let is_input = entry.port().filter(|it| it.is_a(PORT))?.direction() == Direction::Input;
        let stated = entry.stated(if is_input { DEFAULT } else { REQUIRED_SPACE });
        let bytes = match stated {
            Some(Value::Text(text)) => [text.as_bytes(), &[0]].concat(),
            Some(Value::Integer(space)) => vec![0; space as usize],
            _ => vec![0],
        };
        Some(Self {
            is_input,
            bytes,
            is_changed: is_input,
            header: StringData::EMPTY,
        })
    }

    /// Fills the header for a run.
    pub(crate) fn prepare(&mut self) -> *mut c_void {
        (self.header.data, self.header.storage) =
            (self.bytes.as_mut_ptr().cast(), self.bytes.len());
        if self.is_input {
            self.header.len = self.bytes.len() - 1;
            self.header.flags = u32::from(std::mem::take(&mut self.is_changed)) * CHANGED;
        }
        (&raw mut self.header).cast()
    }
}

impl Instance {
    /// Sets a string input, to bytes that need not be UTF-8, and connects it.
    #[track_caller]
    pub fn set_string(&mut self, port: &str, text: impl AsRef<[u8]>) -> &mut Self {
        let index = self.ports.find(port);
        let buffer = self.ports.0[index].string.as_mut().filter(|it| it.is_input);
        let buffer = buffer.unwrap_or_else(|| panic!("`{port}` is not a string input"));
        (buffer.bytes, buffer.is_changed) = ([text.as_ref(), &[0]].concat(), true);
        self.set_connected(port, true)
    }

    /// What a string output held after the last run.
    #[track_caller]
    pub fn string(&self, port: &str) -> &str {
        let buffer = self.ports.0[self.ports.find(port)]
            .string
            .as_ref()
            .filter(|it| !it.is_input);
        let buffer = buffer.unwrap_or_else(|| panic!("`{port}` is not a string output"));
        str::from_utf8(&buffer.bytes[..buffer.header.len]).expect("a string output is UTF-8")
    }
}
