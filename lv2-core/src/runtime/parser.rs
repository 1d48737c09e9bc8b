//! A private interface through which `cargo lv2 render` calls the author's `parse` keys.
//!
//! No host needs it, so the Turtle does not list it.

use std::ffi::{CStr, c_char};
use std::panic::catch_unwind;

use crate::Plugin;
use crate::extend::Entry;

/// For this URI, `extension_data` returns a pointer to a [`ParseFn`] if any field has the key `parse`.
pub const PARSER_URI: &CStr = c"urn:lv2-sdk:parser#interface";

/// Reads `text` as a value of the port with the symbol `field`, or of the property with that URI. It
/// returns NaN if that has no parser, or if the parser does not know the text.
///
/// # Safety
/// Both arguments are C strings.
pub type ParseFn = unsafe extern "C" fn(field: *const c_char, text: *const c_char) -> f32;

pub(super) unsafe extern "C" fn parse<P: Plugin>(field: *const c_char, text: *const c_char) -> f32 {
    // SAFETY: `ParseFn` makes both C strings.
    let (field, text) = unsafe { (CStr::from_ptr(field), CStr::from_ptr(text)) };
    let parsed = catch_unwind(|| {
        let name = |entry: &Entry| entry.uri().unwrap_or_else(|| entry.symbol());
        let mut parsers = P::LAYOUT
            .entries()
            .filter(|it| it.port().is_some() || it.resource().is_some());
        let entry = parsers.find(|it| name(it).as_bytes() == field.to_bytes())?;
        entry.parse(text.to_str().ok()?)
    });
    // Dropping what the author's code panicked with could panic again.
    let parsed = parsed.map_err(std::mem::forget);
    parsed.ok().flatten().unwrap_or(f32::NAN)
}
