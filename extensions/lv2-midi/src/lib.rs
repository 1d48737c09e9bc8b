//! The [LV2 MIDI specification](https://lv2plug.in/ns/ext/midi): whole, valid MIDI 1.0 messages.
//!
//! ```
//! use lv2_midi::{Controller, MidiMessage};
//!
//! fn describe(message: MidiMessage) -> String {
//!     match message {
//!         MidiMessage::NoteOn { note, .. } => format!("{} Hz", note.frequency()),
//!         MidiMessage::ControlChange { controller: Controller::SUSTAIN, value, .. } => {
//!             format!("pedal down: {}", value.is_on())
//!         }
//!         _ => String::new(),
//!     }
//! }
//!
//! assert_eq!(describe(MidiMessage::from_bytes(&[0x90, 69, 100]).unwrap()), "440 Hz");
//! ```

mod atom;
pub mod binding;
mod controller;
mod held;
mod message;
mod values;
mod wide;
mod wire;

pub use atom::MidiEvent;
pub use controller::Controller;
pub use held::HeldNotes;
pub use message::MidiMessage;
pub use values::{Channel, Note, SystemExclusive, U7};
pub use wide::{Bend, U14};
pub use wire::MidiBytes;

/// A MIDI input. In `io` it yields `(frame, MidiMessage)`, and skips what is not valid MIDI.
pub type MidiIn = lv2_atom::AtomIn<MidiMessage<'static>>;

/// A MIDI output. In `io` it has [`push(frame, message)`](lv2_atom::EventSink::push).
pub type MidiOut = lv2_atom::AtomOut<MidiMessage<'static>>;
