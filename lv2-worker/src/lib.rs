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
//! Jobs and replies travel through the SDK's own queues. The host is only asked to wake its worker
//! thread, and is asked again if it refuses or loses the request. So in every host each job and reply is
//! dropped exactly once, and the SDK never drops one on the audio thread.

mod field;
mod interface;
mod live;
mod queue;
mod retired;
mod server;
mod workers;

pub use field::{Full, Scheduler, Worker, WorkerKeys};
use lv2_core::Host;
pub use queue::JobQueue;

/// The jobs that a [`Worker`] does, and the data that it keeps between them.
///
/// The value is made at instantiation by its [`Init`](lv2_core::Init) or `Default`, and from then on is
/// used on the host's worker thread. The [module's documentation](crate) has an example.
pub trait Work: Send + 'static {
    /// The request that `run` sends.
    type Job: Send + 'static;
    /// The result that `run` gets back.
    type Reply: Send + 'static;

    /// Does one job, and returns its reply if it has one. It may allocate, read files and wait.
    ///
    /// Jobs are done in order, and a plugin's workers take turns on one thread. Loading a `File` does
    /// not hold them up. A panic is logged, and loses only the job that caused it.
    fn work(&mut self, job: Self::Job, host: &Host) -> Option<Self::Reply>;
}
