//! Values that the audio thread lets go of, and must not free.

use std::any::Any;
use std::sync::Arc;

use lv2_worker::{Full, Work, Worker};

/// More than one field's snapshots can hold between two restores, unless it is swapped with dozens.
const ROOM: usize = 32;

/// Those that the worker has no room for, as in a host that has no worker.
///
/// Each restore takes them away. Between restores there are few, since `State::replace` stops making
/// new ones when the worker is behind.
pub struct OldValues(Vec<Arc<dyn Any + Send + Sync>>);

impl OldValues {
    pub(crate) fn new() -> Self {
        Self(Vec::with_capacity(ROOM))
    }

    pub(crate) fn retire(
        &mut self,
        old: Arc<dyn Any + Send + Sync>,
        worker: &mut Worker<impl Work>,
    ) {
        let Err(Full(old)) = worker.retire(old) else {
            return;
        };
        if self.0.iter().any(|kept| Arc::ptr_eq(kept, &old)) {
            // It is not the last reference.
            drop(old);
        } else if self.0.len() < ROOM {
            self.0.push(old);
        } else {
            std::mem::forget(old);
        }
    }

    /// Hands one to the worker, if that has room to spare again.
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
