//! The C struct and the URIs of the string port draft, for code that hosts a plugin. They are
//! defined here because no packaged LV2 header has them.

use std::ffi::c_char;

use crate::StringError;

/// The URI of `sp:StringPort`, the class of a string port.
pub const PORT: &str = "http://lv2plug.in/ns/ext/string-port#StringPort";
/// The URI of `sp:StringTransfer`. It names both the host feature and the format in which texts
/// pass between a host and a UI.
pub const TRANSFER: &str = "http://lv2plug.in/ns/ext/string-port#StringTransfer";
/// The URI of `sp:default`, the property that gives an input's initial text.
pub const DEFAULT: &str = "http://lv2plug.in/ns/ext/string-port#default";
/// The URI of `sp:requiredSpace`, the property that gives how many bytes a port's buffer needs.
pub const REQUIRED_SPACE: &str = "http://lv2plug.in/ns/ext/string-port#requiredSpace";

/// The bit of [`StringData::flags`] that says that the text has changed. The host sets it on an
/// input, and the plugin on an output.
pub const CHANGED: u32 = 1;

/// The C struct `LV2_String_Data`. A host connects a string port to one of these.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct StringData {
    /// Points to the text, which is NUL-terminated UTF-8 in memory that the host owns.
    pub data: *mut c_char,
    /// The length of the text in bytes, without the terminating NUL.
    pub len: usize,
    /// For an output, the capacity in bytes of the buffer that `data` points to.
    pub storage: usize,
    /// Bit flags, of which only [`CHANGED`] is defined.
    pub flags: u32,
    /// Padding, which is not used.
    pub pad: u32,
}

impl StringData {
    /// A `StringData` with a null `data` pointer, and every other field 0.
    pub const EMPTY: Self = Self {
        data: std::ptr::null_mut(),
        len: 0,
        storage: 0,
        flags: 0,
        pad: 0,
    };

    /// Returns the bytes of the text, without the terminating NUL.
    ///
    /// # Safety
    /// `data` must be null, or point to `len` bytes that stay valid and unchanged for `'a`.
    pub(crate) unsafe fn bytes<'a>(&self) -> Result<&'a [u8], StringError> {
        if self.data.is_null() || isize::try_from(self.len).is_err() {
            return Err(StringError::NoData);
        }
        // SAFETY: `data` is not null, so by the caller's promise it has `len` bytes.
        Ok(unsafe { std::slice::from_raw_parts(self.data.cast(), self.len) })
    }
}
