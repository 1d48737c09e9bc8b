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

/// A `#[port]` field that receives MIDI.
///
/// In `run`, on the audio thread, iterate over the field of the same name in `io` to get
/// `(frame, MidiMessage)` pairs in time order. Events that are not valid MIDI are skipped. The host
/// must offer `urid:map`. [`HeldNotes`] has an example.
pub type MidiIn = lv2_atom::AtomIn<MidiMessage<'static>>;

/// A `#[port]` field that sends MIDI.
///
/// In `run`, on the audio thread, call [`push(frame, message)`](lv2_atom::EventSink::push) on the
/// field of the same name in `io`. The host must offer `urid:map`. [`HeldNotes`] has an example.
pub type MidiOut = lv2_atom::AtomOut<MidiMessage<'static>>;
