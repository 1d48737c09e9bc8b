//! Turns the description that `export!` embeds in a library into the Turtle of its
//! [bundle](https://lv2plug.in/ns/lv2core#bundles).
//!
//! ```
//! # fn files(section: &[u8]) -> Result<(), Box<dyn std::error::Error>> {
//! let library = lv2_manifest::Library::decode(section)?;
//! for file in library.turtle_files("amp.so") {
//!     std::fs::write(file.path(), file.text())?;
//! }
//! # Ok(())
//! # }
//! ```

mod decode;
mod dynamic;
#[cfg(feature = "dynmanifest")]
pub mod dynmanifest;
mod error;
mod files;
mod graph;
mod library;
mod package;
mod prefixes;
mod preset;
mod turtle;
mod ui;
mod version;

pub use error::Error;
pub use files::TurtleFile;
pub use library::{Library, PluginDescription};
#[doc(hidden)]
pub use prefixes::{abbreviate, expand};
