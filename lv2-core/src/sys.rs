//! The raw types and URIs of LV2's C headers.
//!
//! They come from `lv2-sys` on the targets that it supports, and from bindings of the same names
//! and shapes on the others. Two things differ by target, so portable code avoids naming them:
//!
//! - C enums are `i32` on Windows and `u32` elsewhere. Use the aliases, such as
//!   [`LV2_State_Status`], and cast with `as _`.
//! - `va_list` has no portable form. Call the log's `printf`, never its `vprintf`.

#![allow(non_upper_case_globals)]

cfg_select! {
    all(
        not(feature = "checked-in-bindings"),
        any(
            windows,
            all(
                target_os = "linux",
                any(
                    target_arch = "x86",
                    target_arch = "x86_64",
                    target_arch = "arm",
                    target_arch = "aarch64",
                ),
            ),
        ),
    ) => {
        pub use lv2_sys::*;
    }
    _ => {
        mod fallback;
        pub use fallback::*;
    }
}

mod vocabulary;
pub use vocabulary::*;

/// The designation of a port that bypasses the plugin when it is 0.
pub const LV2_CORE__enabled: &[u8; 37] = b"http://lv2plug.in/ns/lv2core#enabled\0";

/// The feature by which a plugin asks for regular blocks rather than sample-accurate controls.
pub const LV2_BUF_SIZE__coarseBlockLength: &[u8; 52] =
    b"http://lv2plug.in/ns/ext/buf-size#coarseBlockLength\0";

/// What a UI's port map returns for a symbol that names no port.
pub const LV2UI_INVALID_PORT_INDEX: u32 = u32::MAX;
