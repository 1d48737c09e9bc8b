//! The same host for a plugin in a built library. It serves `cargo lv2` of this exact version.

mod dynmanifest;
mod features;
mod guest;
#[cfg(target_os = "linux")]
mod intercept;
mod library;
mod process;
#[cfg(unix)]
mod signals;

pub use lv2_string_port::sys as string_port;

pub use features::map_calls_overlap;
pub use guest::Guest;
pub use library::Library;
pub use process::{free_thread_keys, print_backtrace_on_crash, use_decimal_comma};

pub use crate::atom_buffer::STALE;
pub use crate::description::{Description, Key, Kind, PortInfo};
pub use crate::ports::UNWRITTEN;
pub use crate::urids::{TYPES, uri_of, urid};
pub use crate::watch::Calls;
