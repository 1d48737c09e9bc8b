//! Turns the description that `export!` embeds in a library into the Turtle files of its
//! [bundle](https://lv2plug.in/ns/lv2core#bundles). `cargo lv2` and dynamic manifests use this
//! crate. It is not part of the SDK's promised API.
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
mod variants;
mod version;
mod vocabulary;

#[doc(hidden)]
pub use self::{
    dynamic::{HAS_VARIANT, IS_DYNAMIC},
    error::Error,
    files::{PlannedFile, TurtleFile},
    library::{Library, PluginDescription},
    prefixes::{abbreviate, expand},
    state::{Class, Member, Shape, StateField},
    variants::{VariantNames, VariantTurtle},
};
