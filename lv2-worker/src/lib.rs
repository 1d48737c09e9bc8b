//! The [LV2 worker specification](https://lv2plug.in/ns/ext/worker): work that is too slow for the
//! audio thread.
//!
//! ```
//! use lv2_sdk::prelude::*;
//!
//! #[derive(Default)]
//! struct Allocator;
//!
//! impl Work for Allocator {
//!     type Job = usize;
//!     type Reply = Vec<f32>;
//!
//!     fn work(&mut self, frames: usize, _: &Host) -> Option<Vec<f32>> {
//!         Some(vec![0.0; frames])
//!     }
//! }
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:delay")]
//! struct Delay {
//!     #[port(range = 1..=1_000_000)]
//!     length: Control<i32>,
//!     #[worker]
//!     allocator: Worker<Allocator>,
//!     line: Vec<f32>,
//!     is_stale: bool,
//! }
//!
//! impl Process for Delay {
//!     fn run(&mut self, io: Io<Self>) {
//!         if self.length.changed() || self.is_stale {
//!             self.is_stale = io.allocator.schedule(self.length.get() as usize).is_err();
//!         }
//!         while let Some(line) = self.allocator.reply() {
//!             let old = std::mem::replace(&mut self.line, line);
//!             self.allocator.retire(old).expect("each reply leaves room for one");
//!         }
//!     }
//! }
//! ```
//!
//! Jobs and replies travel through queues of the SDK's own. The host carries only a call to wake up,
//! which is sent again if it is refused or lost, so whatever a host does with it, each value is
//! dropped once and off the audio thread.

mod field;
mod interface;
mod live;
mod queue;
mod retired;
mod workers;

pub use field::{Full, Scheduler, Worker, WorkerKeys};
use lv2_core::Host;
pub use queue::JobQueue;

/// What a [`Worker`] does. It starts as its [`Init`](lv2_core::Init) or `Default` says.
pub trait Work: Send + 'static {
    /// What `run` asks for.
    type Job: Send + 'static;
    /// What comes back.
    type Reply: Send + 'static;

    /// Does one job, where allocating, reading files and waiting are fine.
    ///
    /// Jobs are done in order, and a plugin's workers take turns on one thread. A panic is reported,
    /// and loses only its job.
    fn work(&mut self, job: Self::Job, host: &Host) -> Option<Self::Reply>;
}
