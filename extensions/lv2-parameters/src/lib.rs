//! All of a plugin's parameters as one list, for code that does not name each field: a program change,
//! a button that randomises the sound, or MIDI learn.
//!
//! A *parameter* is a control input or a writable property that holds a number, a toggle or a choice.
//! The controls that the host drives, such as bypass and tempo, are left out.
//!
//! ```
//! use lv2_sdk::parameters::{MidiLearn, Parameters};
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:organ", presets = [preset!("Soft", Organ { drive: 0.1 })])]
//! struct Organ {
//!     #[property(range = 0.0..=1.0, default = 0.5)]
//!     drive: Property<f32>,
//!     #[property]
//!     learn: MidiLearn,
//!     #[host]
//!     parameters: Parameters,
//!     #[port]
//!     midi: MidiIn,
//! }
//!
//! impl Process for Organ {
//!     fn run(&mut self, io: Io<Self>) {
//!         for (_, message) in io.midi {
//!             if let MidiMessage::ProgramChange { program, .. } = message {
//!                 io.parameters.apply_preset(self, program.get().into());
//!             }
//!         }
//!     }
//! }
//! ```
//!
//! A plugin can always set its properties. A control port belongs to the host, so the plugin can only
//! ask for a change, and only Carla, Qtractor and mod-host take such requests. In any other host a control
//! keeps its value, so that what the user hears is always what the host shows and saves.

mod bindings;
mod change_request;
mod field;
mod id;
mod info;
mod learn;
mod presets;
#[cfg(feature = "programs")]
mod programs;
mod table;

#[doc(hidden)]
pub use bindings::{__Source, __rebind, __source_of};
pub use field::{ParameterList, Parameters};
pub use id::ParameterId;
#[doc(hidden)]
pub use info::__is_learnable;
pub use info::ParameterInfo;
#[doc(hidden)]
pub use learn::__is_midi_learn;
pub use learn::{LearnKeys, MidiLearn};
#[cfg(feature = "programs")]
#[doc(hidden)]
pub use programs::__PROGRAMS;
