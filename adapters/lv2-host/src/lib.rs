//! The LV2 host that `lv2-test` and `cargo lv2` stand on. It is no part of the promised API: any
//! release may change it, so depend on its exact version.
//!
//! A `Config` says what the host offers, and a `PortInfo` describes each port. Together
//! they start an `Instance` from a C descriptor, and the instance owns a buffer for each port.
//!
//! ```
//! # use lv2_sdk::prelude::*;
//! # #[derive(Plugin)]
//! # #[plugin(uri = "urn:example:invert")]
//! # struct Invert {
//! #     #[port]
//! #     audio: Mono,
//! # }
//! # impl Process for Invert {
//! #     fn run(&mut self, io: Io<Self>) {
//! #         io.audio.map(|sample| -sample);
//! #     }
//! # }
//! let mut plugin = lv2_host::Config::default().instantiate::<Invert>()?;
//! plugin.reset_signals(512);
//! plugin.set_active(true);
//!
//! plugin.floats_mut(0)[..2].copy_from_slice(&[1.0, -0.5]);
//! assert!(plugin.cycle(2));
//! assert_eq!(plugin.ports()[1].floats[..2], [-1.0, 0.5]);
//! # Ok::<(), lv2_sdk::Error>(())
//! ```
//!
//! | Thread | Calls |
//! |---|---|
//! | Audio | `cycle`, `set_control`, `floats_mut`, `set_connected`, `try_send`, and whatever reads a port |
//! | Worker | `Worker::work`, whenever `Worker::has_work` says so |
//! | Any other | `StateAccess::save` and `restore` |
//! | Any, while the others are idle | Everything else |
//!
//! With the default `Config`, the calls in the first row use no heap, wait for no lock and make no
//! system call. The crate sets no global allocator and loads no library, so a plugin can link it.

mod config;
mod control_changes;
mod description;
mod extensions;
mod features;
mod instance;
mod log;
mod morph;
mod options;
mod paths;
mod ports;
mod raw;
mod services;
mod state;
mod urids;
#[cfg(feature = "watch")]
mod watch;
mod worker;

#[cfg(not(feature = "watch"))]
mod watch {
    pub(crate) fn unwatched<T>(body: impl FnOnce() -> T) -> T {
        body()
    }
}

#[cfg(feature = "watch")]
#[doc(hidden)]
pub use self::watch::{Calls, note_call, plugin_frames, unwatched, watch};
#[doc(hidden)]
pub use self::{
    config::{Config, bundle_path},
    control_changes::CONTROL_CHANGE,
    description::{Kind, PortInfo},
    extensions::{
        Extensions, INLINE_DISPLAY, MIDNAM, MIDNAM_UPDATE, PROGRAMS, Program, QUEUE_DRAW,
    },
    features::{Feature, data},
    instance::Instance,
    options::HostOption,
    ports::{AtomBuffer, Port, STALE, StringBuffer, UNWRITTEN},
    state::{State, StateAccess, StateError},
    urids::{TYPES, URIDS, uri_of, urid},
    worker::{Worker, WorkerMode},
};
