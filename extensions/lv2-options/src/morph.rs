//! The [morph specification](https://lv2plug.in/ns/ext/morph): control ports that a host can switch
//! to CV, which has a value for each frame. In a host without morph support they stay ordinary
//! control ports.
//!
//! ```
//! use lv2_sdk::options::morph::{AutoMorphOut, MorphIn};
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:sum")]
//! struct Sum {
//!     #[port]
//!     terms: [MorphIn; 2],
//!     /// CV while either term is.
//!     #[port]
//!     sum: AutoMorphOut,
//! }
//!
//! impl Process for Sum {
//!     fn run(&mut self, io: Io<Self>) {
//!         let [first, second] = io.terms;
//!         io.sum.fill(|frame| first.at(frame) + second.at(frame));
//!     }
//! }
//! ```

mod description;
mod input;
mod output;
mod types;

pub use description::AutoMorphKeys;
pub use input::{Morph, MorphIn};
pub use output::{AutoMorphOut, MorphOut, MorphSink};
