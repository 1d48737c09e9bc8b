//! The keys of strings, paths and URIDs.

use std::path::PathBuf;

use lv2_core::Value;
use lv2_core::extend::refuse;
use lv2_urid::Urid;

use super::PropertyKeys;

impl PropertyKeys<String> {
    /// The initial text. Without this key it is empty.
    #[track_caller]
    pub const fn default(self, text: &'static str) -> Self {
        self.text_default(text, Value::Text(without_nul(text)))
    }

    /// The most bytes that the text may have, which is 1024 without this key. A longer text is
    /// refused.
    pub const fn capacity(mut self, bytes: usize) -> Self {
        self.capacity = bytes;
        self
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn __preset(&self, text: &'static str) -> Value {
        self.check_length(text);
        self.preset(Value::Text(without_nul(text)))
    }
}

#[track_caller]
const fn without_nul(text: &'static str) -> &'static str {
    if std::ffi::CStr::from_bytes_until_nul(text.as_bytes()).is_ok() {
        refuse!("an atom's text ends at a NUL; remove it");
    }
    text
}

impl PropertyKeys<PathBuf> {
    /// The initial file, by its path from the crate's root. The bundler copies it into the bundle.
    #[track_caller]
    pub const fn default(self, asset: &'static str) -> Self {
        if !self.is_writable {
            refuse!("a read-only path starts empty; remove `default`");
        }
        self.text_default(asset, Value::File(asset))
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn __preset(&self, asset: &'static str) -> Value {
        self.preset(Value::File(asset))
    }
}

impl PropertyKeys<Urid> {
    /// The initial URI. Without this key there is none.
    #[track_caller]
    pub const fn default(self, uri: &'static str) -> Self {
        self.text_default(uri, Value::Uri(uri))
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn __preset(&self, uri: &'static str) -> Value {
        self.preset(Value::Uri(uri))
    }
}
