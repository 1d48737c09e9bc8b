//! A host for `cargo test`. It drives a plugin through its real C entry points.
//!
//! ```
//! # use lv2_sdk::prelude::*;
//! # #[derive(Plugin)]
//! # #[plugin(uri = "urn:example:amp")]
//! # struct Amp {
//! #     #[port(range = 0.0..=2.0)]
//! #     gain: Control<f32>,
//! #     #[port]
//! #     audio: Mono,
//! # }
//! # impl Process for Amp {
//! #     fn run(&mut self, io: Io<Self>) {
//! #         io.audio.map(|sample| sample * self.gain.get());
//! #     }
//! # }
//! let mut amp = lv2_test::Instance::new::<Amp>();
//! amp.set("gain", 0.5);
//! let [output] = amp.process([&[1.0, -0.5]]);
//! assert_eq!(output, [0.5, -0.25]);
//! ```
//!
//! A port is named by its path in Rust, such as `bands[0].gain`, or by its symbol. A panic or a heap
//! call in `run` fails the test.
//!
//! | To | Give input with | Read the result with |
//! |---|---|---|
//! | Run | [`run`](Instance::run), [`process`](Instance::process), [`restart`](Instance::restart) | |
//! | Use controls | [`set`](Instance::set) | [`get`](Instance::get) |
//! | Use audio and CV | [`write`](Instance::write) | [`read`](Instance::read) |
//! | Use events | [`send`](Instance::send) | [`received`](Instance::received) |
//! | Use properties | [`set_property`](Instance::set_property) | [`notified`](Instance::notified) |
//! | Use state | [`restore`](Instance::restore) | [`save`](Instance::save) |
//! | Use hosts' extensions | [`select_program`](Instance::select_program) | [`inline_display`](Instance::inline_display), [`midnam`](Instance::midnam) |
//!
//! Use [`TestHost`] for a host with another sample rate or fewer features.

#[cfg(feature = "heap-check")]
mod allocator;
mod control;
#[cfg(feature = "editor")]
mod editor;
mod events;
mod fault;
mod host;
mod host_extensions;
mod instance;
mod log;
mod morph;
mod names;
mod options;
mod presets;
mod properties;
mod saved_state;
mod state;
mod strings;
mod urids;
#[cfg(feature = "dynmanifest")]
mod variant;
mod worker;

#[cfg(doctest)]
#[doc = include_str!("../tests/compile_fail.md")]
mod compile_fail {}

pub use control::ToControl;
#[cfg(feature = "editor")]
pub use editor::{Picture, Target, TestEditor};
pub use fault::Fault;
pub use host::TestHost;
pub use instance::Instance;
pub use saved_state::SavedState;
pub use state::StateThread;
pub use worker::WorkerMode;
