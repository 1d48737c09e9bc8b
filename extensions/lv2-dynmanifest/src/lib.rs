//! The [dynamic manifest specification](https://lv2plug.in/ns/ext/dynmanifest), with
//! `lv2_lib_descriptor`: lets a library decide which plugins it offers when the host scans it.
//!
//! One struct defines the ports and the code. Each plugin that the host sees is a *variant* of that
//! struct, with its own URI, name and data.
//!
//! ```
//! use lv2_sdk::dynmanifest::{Discovery, Dynamic, Listing, Variant, export_dynamic};
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:pads", class = Amplifier)]
//! struct Pad {
//!     #[port]
//!     audio: Mono,
//!     #[host]
//!     gain: Variant<Pad>,
//! }
//!
//! impl Dynamic for Pad {
//!     type Data = f32;
//!
//!     fn discover(found: &mut Discovery<f32>) -> Result<(), Error> {
//!         for db in std::fs::read_to_string(found.bundle().join("pads.txt"))?.lines() {
//!             // `urn:example:pads/-6`, and so on.
//!             found.add(Listing::new(db, db_to_gain(db.parse()?)).name(format!("Pad {db} dB")));
//!         }
//!         Ok(())
//!     }
//! }
//!
//! impl Process for Pad {
//!     fn run(&mut self, io: Io<Self>) {
//!         io.audio.map(|sample| sample * *self.gain);
//!     }
//! }
//!
//! export_dynamic!(Pad);
//! ```

mod descriptors;
mod discovery;
mod entry_points;
mod export;
mod location;
mod variant;

pub use discovery::{Discovery, Dynamic, Listing};
pub use variant::Variant;

#[doc(inline)]
pub use crate::__export_dynamic as export_dynamic;

/// Items for generated code and the test host. They are not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use lv2_core as core;

    pub use crate::descriptors::lib_descriptor;
    pub use crate::discovery::{Template, uri_of};
    pub use crate::entry_points::{close, get_data, get_subjects, open};
    pub use crate::export::mark;
}
