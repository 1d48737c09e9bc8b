//! Extensions that hosts have defined beside LV2's own specifications.
//!
//! Plugins use this crate through `lv2-sdk`, where each module is a cargo feature of the same name.
//! None of them is required of the host, so a plugin that uses them still loads everywhere.

#[cfg(feature = "host-terms")]
pub mod host_terms;
#[cfg(feature = "inline-display")]
pub mod inline_display;
#[cfg(feature = "midnam")]
pub mod midnam;
#[cfg(any(feature = "inline-display", feature = "midnam"))]
mod publisher;
