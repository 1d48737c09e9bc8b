//! Values that the audio thread lets go of, and must not free.

use std::any::Any;
use std::sync::Arc;

use lv2_worker::{Full, Work, Worker};

/// The capacity of the list. One field's snapshots cannot hold this many values between two
/// restores, unless the author swaps the field with dozens of others.
const ROOM: usize = 32;

/// Old values that are waiting because the worker's queue is full, or because the host has no
/// worker.
///
/// Each restore takes the whole list off the audio thread. Between restores it stays short, since
/// `State::replace` fails while the worker is behind.
pub struct OldValues(Vec<Arc<dyn Any + Send + Sync>>);

impl OldValues {
    pub(crate) fn new() -> Self {
        Self(Vec::with_capacity(ROOM))
    }

    /// Hands a value to the worker to be dropped, or else keeps it. If this list is full too, the
    /// value is leaked.
    pub(crate) fn retire(
        &mut self,
        old: Arc<dyn Any + Send + Sync>,
        worker: &mut Worker<impl Work>,
    ) {
        let Err(Full(old)) = worker.retire(old) else {
            return;
        };
        if self.0.iter().any(|kept| Arc::ptr_eq(kept, &old)) {
            // The list has another reference to it, so this frees nothing.
            drop(old);
        } else if self.0.len() < ROOM {
            self.0.push(old);
        } else {
            std::mem::forget(old);
        }
    }

    /// Hands one waiting value to the worker, if its queue has room again.
    #[inline]
    pub(crate) fn hand_over(&mut self, worker: &mut Worker<impl Work>) {
        if !self.0.is_empty()
            && worker.room() > 0
            && let Some(old) = self.0.pop()
        {
            self.retire(old, worker);
        }
    }
}
