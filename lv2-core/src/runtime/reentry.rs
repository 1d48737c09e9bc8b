//! A `connect_port` from within `run`, which a host makes when it is asked to resize a port.
//!
//! The cycle has the audio half of the instance to itself, so such a call must go through the
//! cycle's own borrow of the connections.

use std::ffi::c_void;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

use super::Connections;

/// The cycle's connections, while it is in a call that allows new ones.
#[derive(Default)]
pub(crate) struct Reentry(AtomicPtr<Connections>);

impl Reentry {
    pub(crate) fn allow<T>(&self, connections: &Connections, call: impl FnOnce() -> T) -> T {
        struct Restore<'a>(&'a Reentry, *mut Connections);

        impl Drop for Restore<'_> {
            fn drop(&mut self) {
                self.0.0.store(self.1, Ordering::Relaxed);
            }
        }

        let lent = ptr::from_ref(connections).cast_mut();
        let _restore = Restore(self, self.0.swap(lent, Ordering::Relaxed));
        call()
    }

    /// Takes the connection if it comes from within a cycle, and says whether it did.
    ///
    /// # Safety
    /// The caller is in the audio threading class.
    #[inline]
    pub(super) unsafe fn connect(&self, index: u32, data: *mut c_void) -> bool {
        // SAFETY: it is set only while `allow` borrows the connections, on this same thread.
        let connections = unsafe { self.0.load(Ordering::Relaxed).as_ref() };
        connections
            .map(|connections| connections.connect_within_cycle(index, data))
            .is_some()
    }
}
