//! The [LV2 string port draft](https://lv2plug.in/ns/ext/string-port): ports that hold text.
//!
//! No current host supports string ports, so a new plugin should take its text as a
//! `Property<String>`. A host without support refuses the plugin, unless each string port is
//! wrapped in an `Option`.
//!
//! ```
//! use lv2_sdk::prelude::*;
//! use lv2_sdk::string_port::{StringIn, StringOut};
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:greeter")]
//! struct Greeter {
//!     #[port(default = "world")]
//!     name: StringIn,
//!     #[port(required_space = 64)]
//!     greeting: StringOut,
//! }
//!
//! impl Process for Greeter {
//!     fn run(&mut self, io: Io<Self>) {
//!         if io.name.changed() {
//!             match io.name.get() {
//!                 Ok(name) => self.greeting.set(format_args!("Hello, {name}")),
//!                 Err(error) => self.greeting.set(error),
//!             }
//!         }
//!     }
//! }
//! ```
//!
//! This crate uses only the public API of the SDK's other crates, as a third-party extension would.

mod description;
mod input;
mod output;
pub mod sys;
#[cfg(feature = "ui")]
mod transfer;

pub use description::{StringInKeys, StringOutKeys};
pub use input::{StringError, StringIn, Text};
pub use output::{StringOut, Truncated};
#[cfg(feature = "ui")]
pub use transfer::STRING_TRANSFER;
