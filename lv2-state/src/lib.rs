//! The [LV2 state specification](https://lv2plug.in/ns/ext/state): data that is saved with the project.
//!
//! ```
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:tally")]
//! struct Tally {
//!     #[port]
//!     notes: MidiIn,
//!     /// How often each note of the octave has been played.
//!     #[state]
//!     counts: State<[i32; 12]>,
//! }
//!
//! impl Process for Tally {
//!     fn run(&mut self, io: Io<Self>) {
//!         for (_, message) in io.notes {
//!             if let MidiMessage::NoteOn { note, .. } = message {
//!                 self.counts.get_mut()[usize::from(note.get() % 12)] += 1;
//!             }
//!         }
//!     }
//! }
//! ```
//!
//! A save sees every field as it was at the end of one cycle (one call of `run` by the host), and a
//! restore changes all fields at the start of one cycle. Neither ever makes `run` wait.
//!
//! To have a field type of your own saved, implement [`Stored`] and keep a [`Slot`] in the field's
//! link.

mod changed;
mod edited;
mod exchange;
mod field;
mod files;
mod format;
mod interface;
mod interior;
mod keys;
mod old_values;
mod paths;
mod retrieve;
#[cfg(feature = "serde")]
mod serde;
mod slot;
mod store;
mod transfer;
mod value;

#[cfg(feature = "serde")]
pub use self::serde::Serde;
pub use changed::StateChanged;
pub use field::State;
#[doc(hidden)]
pub use format::unpack as __unpack;
pub use keys::{Old, StateKeys};
pub use paths::make_path;
pub use retrieve::Retrieve;
pub use slot::{Slot, Stored};
pub use store::Store;
pub use value::StateValue;

/// Items that the SDK's other crates use. They are not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::exchange::restore_count;
    pub use crate::field::access::{copy_value, is_changed, replace_as_restored, shared_value};
    pub use crate::field::declarations;
    pub use crate::field::with_default::{AsField, Member};
    pub use crate::keys::with_feed;
    pub use crate::transfer::{Codec, ValueCopy};
}
