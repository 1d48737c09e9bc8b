//! Keeps a UI from closing while another thread uses the plugin's memory.

use std::sync::{Condvar, Mutex};

use lv2_core::__private::lock;

/// Counts the uses of the plugin's memory that are under way. Each holds a [`Lease`]. Unlike with a
/// read lock, one thread may hold several at once.
#[derive(Default)]
pub(crate) struct Leases {
    /// The number of leases that are held, and whether new ones are refused.
    state: Mutex<(usize, bool)>,
    returned: Condvar,
}

pub(crate) struct Lease<'a>(&'a Leases);

impl Leases {
    pub(crate) fn take(&self) -> Option<Lease<'_>> {
        let (count, is_ended) = &mut *lock(&self.state);
        (!*is_ended).then(|| {
            *count += 1;
            Lease(self)
        })
    }

    /// Refuses new leases from now on, and waits until all that are held have been dropped.
    pub(crate) fn end(&self) {
        let mut state = lock(&self.state);
        state.1 = true;
        drop(self.returned.wait_while(state, |state| state.0 > 0));
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        lock(&self.0.state).0 -= 1;
        self.0.returned.notify_all();
    }
}
