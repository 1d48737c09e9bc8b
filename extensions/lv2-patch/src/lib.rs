//! The [LV2 patch specification](https://lv2plug.in/ns/ext/patch): messages that get and set
//! properties, and fields that answer them.
//!
//! ```
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:fader")]
//! struct Fader {
//!     #[property(range = -90.0..=6.0, default = 0.0, unit = Db)]
//!     gain: Property<f32>,
//!     #[property(default = "Vocals")]
//!     label: Property<String>,
//!     #[port]
//!     audio: Mono,
//! }
//!
//! impl Process for Fader {
//!     fn run(&mut self, io: Io<Self>) {
//!         let gain = db_to_gain(self.gain.get());
//!         io.audio.map(|sample| sample * gain);
//!     }
//! }
//! ```
//!
//! Messages travel on the plugin's event input and output. If the plugin lacks either port, the SDK adds
//! it, named `control` or `notify`.
//!
//! For messages of your own, use [`Message`] as the type of an atom port.

mod dispatch;
mod file;
mod keys;
mod kind;
mod message;
mod mirror;
mod property;
mod terms;

#[doc(hidden)]
pub use file::status::{__FileStatus, __FileStatusReader};
pub use file::{File, FileChange, Load, LoadWith};
#[doc(hidden)]
pub use keys::__file_extensions;
pub use keys::PropertyKeys;
pub use kind::PropertyValue;
pub use message::{Message, Method};
pub use property::{Lent, Property, PropertyField, PropertyOut, SmoothedProperty};
