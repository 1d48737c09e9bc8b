//! Loads a plugin's library into this process, and watches what it does there.

mod dynmanifest;
mod features;
mod hosted;
#[cfg(target_os = "linux")]
mod intercept;
mod library;
mod process;
#[cfg(unix)]
mod signals;

pub use self::features::map_calls_overlap;
pub use self::hosted::Hosted;
pub use self::library::Library;
pub use self::process::{free_thread_keys, print_backtrace_on_crash, use_decimal_comma};
