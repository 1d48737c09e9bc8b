//! Voice allocation for instruments, with the decoding of MIDI Polyphonic Expression (MPE) and of
//! registered and non-registered parameter numbers (RPN and NRPN).
//!
//! You write the sound of one note as a [`Voice`]. [`Voices`] reads MIDI and decides which voice
//! plays which note, and a [`PlayedNote`] gives each voice its pitch, pressure and timbre.
//!
//! ```
//! use lv2_sdk::prelude::*;
//! use lv2_sdk::voices::{Voice, Voices};
//!
//! /// A square wave that sounds for as long as its note is held.
//! #[derive(Default)]
//! struct Square {
//!     phase: f32,
//! }
//!
//! impl Voice for Square {
//!     fn stop(&mut self) {}
//!
//!     fn is_silent(&self) -> bool {
//!         true
//!     }
//! }
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:buzzer", class = Instrument, sample_accurate)]
//! struct Buzzer {
//!     #[port]
//!     notes: MidiIn,
//!     #[port]
//!     out: AudioOut,
//!     voices: Voices<Square, 8>,
//! }
//!
//! impl Process for Buzzer {
//!     fn activate(&mut self, _: &Host) {
//!         self.voices.reset();
//!     }
//!
//!     fn run(&mut self, io: Io<Self>) {
//!         let sample_rate = io.sample_rate() as f32;
//!         for (_, message) in io.notes {
//!             self.voices.handle(message);
//!         }
//!         io.out.fill(0.0);
//!         for (note, voice) in self.voices.sounding() {
//!             let step = note.frequency() / sample_rate;
//!             for sample in io.out.iter_mut() {
//!                 *sample += note.velocity().copysign(0.5 - voice.phase);
//!                 voice.phase = (voice.phase + step).fract();
//!             }
//!         }
//!     }
//! }
//!
//! let midi = |bytes| MidiMessage::from_bytes(bytes).unwrap();
//! let mut buzzer = lv2_test::Instance::new::<Buzzer>();
//! buzzer.send("notes", 1, midi(&[0x90, 69, 127])).send("notes", 3, midi(&[0x80, 69, 0]));
//! assert_eq!(buzzer.run(4).read("out"), [0.0, 1.0, 1.0, 0.0]);
//! ```
#![forbid(unsafe_code)]

mod allocator;
mod channels;
mod note;
mod rpn;
mod voice;
mod zones;

pub use allocator::Voices;
pub use note::PlayedNote;
pub use rpn::{DataEntry, ParameterNumber, RpnDecoder, RpnMessage};
pub use voice::Voice;
