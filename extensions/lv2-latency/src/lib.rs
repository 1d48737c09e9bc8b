//! Fields for plugins that have [latency](https://lv2plug.in/ns/lv2core#latency).
//!
//! - [`Bypass`] reports the latency, and delays the dry signal to match while the plugin is bypassed.
//! - [`Blocks`] does the same, and also cuts the audio into blocks of one size, as an FFT needs.
//!
//! Plugins use this crate as `lv2_sdk::latency`, with the cargo feature `latency`.

mod blocks;
mod bypass;
mod ports;

pub use blocks::Blocks;
pub use bypass::Bypass;
