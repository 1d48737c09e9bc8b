//! The [LV2 log specification](https://lv2plug.in/ns/ext/log): messages for the host to show.
//!
//! ```
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:chatty")]
//! struct Chatty {
//!     #[host]
//!     log: Log,
//! }
//!
//! impl Process for Chatty {
//!     fn activate(&mut self, host: &Host) {
//!         host.log().note(format_args!("running at {} Hz", host.sample_rate()));
//!     }
//!
//!     fn run(&mut self, io: Io<Self>) {
//!         io.log.trace(format_args!("{} frames", io.frames()));
//!     }
//! }
//! ```
//!
//! The specification allows only trace messages on the audio thread. So `run` gets a [`Tracer`],
//! which has no method for the other levels:
//!
//! ```compile_fail,E0599
//! fn on_the_audio_thread(log: lv2_log::Tracer) {
//!     log.error("this could block");
//! }
//! ```

mod field;

pub use field::{Log, Tracer};
