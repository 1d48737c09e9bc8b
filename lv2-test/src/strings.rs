//! The host's side of string ports.

use std::ffi::c_void;

use lv2_string_port::sys::{CHANGED, StringData};

use crate::Instance;
use crate::description::{Kind, PortInfo};

pub(crate) struct StringBuffer {
    is_input: bool,
    /// With the final NUL.
    bytes: Vec<u8>,
    is_changed: bool,
    header: StringData,
}

impl StringBuffer {
    /// A buffer, if the port is a string port.
    pub(crate) fn of(port: &PortInfo) -> Option<Self> {
        (port.kind == Kind::Text).then(|| Self {
            is_input: port.is_input,
            bytes: match port.is_input {
                true => [port.text.as_bytes(), &[0]].concat(),
                false => vec![0; port.space],
            },
            is_changed: port.is_input,
            header: StringData::EMPTY,
        })
    }

    /// The text, if it is UTF-8 that ends with a NUL inside the buffer.
    pub(crate) fn text(&self) -> Option<&str> {
        let bytes = self.bytes.get(..=self.header.len)?.strip_suffix(&[0])?;
        str::from_utf8(bytes).ok()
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
        let buffer = self.ports.all[index]
            .string
            .as_mut()
            .filter(|it| it.is_input);
        let buffer = buffer.unwrap_or_else(|| panic!("`{port}` is not a string input"));
        (buffer.bytes, buffer.is_changed) = ([text.as_ref(), &[0]].concat(), true);
        self.set_connected(port, true)
    }

    /// What a string output held after the last run.
    #[track_caller]
    pub fn string(&self, port: &str) -> &str {
        let buffer = self.ports.all[self.ports.find(port)]
            .string
            .as_ref()
            .filter(|it| !it.is_input);
        let buffer = buffer.unwrap_or_else(|| panic!("`{port}` is not a string output"));
        buffer
            .text()
            .expect("a string output is UTF-8 with a final NUL")
    }
}
