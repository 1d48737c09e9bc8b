//! The raw types and URIs of LV2's C headers.
//!
//! They come from `lv2-sys` on the targets that it supports. On other targets they come from
//! equivalent bindings in this crate. Portable code must allow for two differences between targets:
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

/// The URI `lv2:enabled`, which designates a control port that bypasses the plugin when it is 0.
pub const LV2_CORE__enabled: &[u8; 37] = b"http://lv2plug.in/ns/lv2core#enabled\0";

/// The URI of the feature by which a plugin asks the host for regular block lengths, even at the
/// cost of sample-accurate control changes.
pub const LV2_BUF_SIZE__coarseBlockLength: &[u8; 52] =
    b"http://lv2plug.in/ns/ext/buf-size#coarseBlockLength\0";

/// The index that a host's `ui:portMap` feature returns for a symbol that names no port.
pub const LV2UI_INVALID_PORT_INDEX: u32 = u32::MAX;
