//! Keeps a UI from closing while another thread uses the plugin's memory.

use std::sync::{Condvar, Mutex};

use lv2_core::__private::lock;

/// Counts who is using the plugin's memory. Unlike a read lock, one thread may hold several.
#[derive(Default)]
pub(crate) struct Leases {
    /// How many are out, and whether no more are given.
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

    /// Gives no more, and waits for those that are out.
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
