//! The draft's C struct and its URIs, which no packaged header has. They are for hosts.

use std::ffi::c_char;

use crate::StringError;

/// `sp:StringPort`.
pub const PORT: &str = "http://lv2plug.in/ns/ext/string-port#StringPort";
/// `sp:StringTransfer`: the feature, and the format between a host and a UI.
pub const TRANSFER: &str = "http://lv2plug.in/ns/ext/string-port#StringTransfer";
/// `sp:default`.
pub const DEFAULT: &str = "http://lv2plug.in/ns/ext/string-port#default";
/// `sp:requiredSpace`.
pub const REQUIRED_SPACE: &str = "http://lv2plug.in/ns/ext/string-port#requiredSpace";

/// The flag that the host sets on an input, and the plugin on an output, when the text is new.
pub const CHANGED: u32 = 1;

/// `LV2_String_Data`, which a string port points to.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct StringData {
    /// UTF-8 with a final NUL, in the host's memory.
    pub data: *mut c_char,
    /// The bytes before that NUL.
    pub len: usize,
    /// The bytes that an output's `data` has room for.
    pub storage: usize,
    /// [`CHANGED`].
    pub flags: u32,
    /// Unused.
    pub pad: u32,
}

impl StringData {
    /// One with no data.
    pub const EMPTY: Self = Self {
        data: std::ptr::null_mut(),
        len: 0,
        storage: 0,
        flags: 0,
        pad: 0,
    };

    /// # Safety
    /// `data` is null, or has `len` bytes that stay as they are for `'a`.
    pub(crate) unsafe fn bytes<'a>(&self) -> Result<&'a [u8], StringError> {
        if self.data.is_null() || isize::try_from(self.len).is_err() {
            return Err(StringError::NoData);
        }
        // SAFETY: `data` is not null, so by the caller's promise it has `len` bytes.
        Ok(unsafe { std::slice::from_raw_parts(self.data.cast(), self.len) })
    }
}
