//! The [LV2 event specification](https://lv2plug.in/ns/ext/event), which **LV2 has deprecated**.
//!
//! Use it only in a plugin that must keep the ports of an old release. Few hosts still support
//! these ports, so a new plugin should use `MidiIn` and `MidiOut`. [`EventIn`] and [`EventOut`]
//! have the same methods and messages as those:
//!
//! ```
//! use lv2_sdk::event::{EventIn, EventOut};
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:no-clock", class = Midi)]
//! struct NoClock {
//!     #[port]
//!     midi_in: EventIn,
//!     #[port]
//!     midi_out: EventOut,
//! }
//!
//! impl Process for NoClock {
//!     fn run(&mut self, io: Io<Self>) {
//!         for (frame, message) in io.midi_in {
//!             if message != MidiMessage::Clock {
//!                 io.midi_out.push(frame, message);
//!             }
//!         }
//!     }
//! }
//! ```
//!
//! [`Events::all`] and [`EventSink::push_event`] read and send events of any type, with time stamps
//! finer than a frame.

mod buffer;
mod description;
mod event;
mod input;
mod output;
mod references;

pub use description::EventKeys;
pub use event::{Event, EventType};
pub use input::{EventIn, EventIter, Events};
pub use output::{EventOut, EventSink};
