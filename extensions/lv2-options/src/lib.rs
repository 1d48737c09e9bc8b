//! The LV2 [options](https://lv2plug.in/ns/ext/options) and [buffer
//! size](https://lv2plug.in/ns/ext/buf-size) specifications: settings that the host gives a plugin,
//! such as the length of its longest block.
//!
//! ```
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:buffered")]
//! struct Buffered {
//!     #[host]
//!     block: BlockLength,
//!     scratch: Vec<f32>,
//! }
//!
//! impl Process for Buffered {
//!     fn activate(&mut self, _: &Host) {
//!         self.scratch.resize(self.block.maximum().unwrap_or(4096), 0.0);
//!     }
//!
//!     fn run(&mut self, _: Io<Self>) {}
//! }
//! ```
//!
//! [`BlockLength`] holds the options about block lengths, and [`HostOption`] holds any other
//! option. Both get their values at instantiation, and are updated when the host sets new ones
//! through `opts:interface`.

mod block_length;
mod field;
mod follow;
mod interface;
mod list;
mod mailbox;
#[cfg(feature = "morph")]
pub mod morph;

pub use block_length::{BlockLength, Bounded, Coarse, Fixed, PowerOf2, Restriction};
pub use field::{HostOption, OptionKey};
pub use list::Options;
