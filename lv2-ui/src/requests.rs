//! What a UI's handles ask of the host, and the queue in which that waits for the UI thread.

mod aligned;
mod calls;
mod outbox;

pub(crate) use aligned::Aligned;
pub(crate) use calls::{Calls, Request};
pub(crate) use outbox::Outbox;
