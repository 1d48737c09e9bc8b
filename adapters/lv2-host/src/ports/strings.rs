//! The buffer of a string port.

use std::ffi::c_void;

use lv2_string_port::sys::{CHANGED, StringData};

use crate::{Kind, PortInfo};

/// The buffer of a string port.
pub struct StringBuffer {
    is_input: bool,
    /// The text and its final NUL.
    bytes: Vec<u8>,
    is_changed: bool,
    /// One header. In a `Vec`, the plugin's pointer to it survives a borrow of the port.
    header: Vec<StringData>,
}

impl StringBuffer {
    pub(super) fn of(port: &PortInfo) -> Option<Self> {
        (port.kind == Kind::Text).then(|| Self {
            is_input: port.is_input,
            bytes: match port.is_input {
                true => [port.text.as_bytes(), &[0]].concat(),
                false => vec![0; port.space],
            },
            is_changed: port.is_input,
            header: vec![StringData::EMPTY],
        })
    }

    /// The text that the last cycle left, if it is UTF-8 that ends with a NUL inside the buffer.
    pub fn text(&self) -> Option<&str> {
        let bytes = self.bytes.get(..=self.header[0].len)?.strip_suffix(&[0])?;
        str::from_utf8(bytes).ok()
    }

    /// Sets an input's text, which need not be UTF-8. It allocates.
    pub fn set(&mut self, text: &[u8]) {
        (self.bytes, self.is_changed) = ([text, &[0]].concat(), true);
    }

    pub(super) fn pointer(&mut self) -> *mut c_void {
        self.header.as_mut_ptr().cast()
    }

    /// Fills in the header for a cycle.
    pub(super) fn prepare(&mut self) {
        let header = &mut self.header[0];
        (header.data, header.storage) = (self.bytes.as_mut_ptr().cast(), self.bytes.len());
        if self.is_input {
            header.len = self.bytes.len() - 1;
            header.flags = u32::from(std::mem::take(&mut self.is_changed)) * CHANGED;
        }
    }
}
