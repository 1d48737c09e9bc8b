//! The requests that a UI's handles make of the host, and the queue in which they wait for the UI
//! thread.

mod aligned;
mod calls;
mod outbox;

pub(crate) use aligned::Aligned;
pub(crate) use calls::{Calls, Request};
pub(crate) use outbox::Outbox;
