//! The LV2 [options](https://lv2plug.in/ns/ext/options) and
//! [buffer size](https://lv2plug.in/ns/ext/buf-size) specifications: how the host is set up.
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
//! [`HostOption`] is a field for any other option. Both take their values at instantiation, and
//! follow what the host sets later through `opts:interface`.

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
