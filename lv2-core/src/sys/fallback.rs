//! Replaces `lv2-sys` on the targets where it does not compile, such as macOS, the BSDs and RISC-V.
//!
//! `tests/tests/bindings.rs` makes `bindings.rs` with bindgen, and checks that it is current.

#![allow(missing_docs, non_camel_case_types, non_snake_case, clippy::all)]

include!("bindings.rs");

/// A placeholder that gives `vprintf` a type. It is not C's `va_list` on every target.
pub type va_list = *mut std::ffi::c_void;

impl From<u32> for LV2_State_Flags {
    fn from(bits: u32) -> Self {
        Self(bits)
    }
}

impl From<LV2_State_Flags> for u32 {
    fn from(LV2_State_Flags(bits): LV2_State_Flags) -> Self {
        bits
    }
}
