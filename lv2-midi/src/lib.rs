//! The [LV2 MIDI specification](https://lv2plug.in/ns/ext/midi): whole, valid MIDI 1.0 messages.
//!
//! ```
//! use lv2_midi::{Controller, MidiMessage};
//!
//! fn describe(message: MidiMessage) -> String {
//!     match message {
//!         MidiMessage::NoteOn { note, .. } => format!("{} Hz", note.frequency()),
//!         MidiMessage::Controller { controller: Controller::SUSTAIN, value, .. } => {
//!             format!("pedal down: {}", value.is_on())
//!         }
//!         _ => String::new(),
//!     }
//! }
//!
//! assert_eq!(describe(MidiMessage::from_bytes(&[0x90, 69, 100]).unwrap()), "440 Hz");
//! ```

mod atom;
mod controller;
mod message;
mod values;
mod wire;

pub use atom::MidiEvent;
pub use controller::Controller;
pub use message::MidiMessage;
pub use values::{Bend, Channel, Note, SystemExclusive, U7, U14};
pub use wire::MidiBytes;
