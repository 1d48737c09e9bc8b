//! Turns the description that `export!` embeds in a library into the Turtle of its
//! [bundle](https://lv2plug.in/ns/lv2core#bundles). That part serves `cargo lv2` alone, and is no
//! part of the API; plugins use `dynmanifest`, through `lv2-sdk`.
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
mod state;
mod state_values;
mod turtle;
mod ui;
mod version;

#[doc(hidden)]
pub use self::{
    error::Error,
    files::{PlannedFile, TurtleFile},
    library::{Library, PluginDescription},
    prefixes::{abbreviate, expand},
    state::{Class, Member, Shape, StateField},
};
