//! Handles a call of `connect_port` from within `run`, which a host makes when the plugin asks it
//! to resize a port.
//!
//! A running cycle has exclusive access to the instance's `Audio` struct, so such a call cannot
//! borrow that struct again. It must go through the cycle's own borrow of the connections.

use std::ffi::c_void;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

use super::Connections;

/// Points to the running cycle's `Connections` during a call in which the host may reconnect ports.
/// At all other times it is null.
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

    /// If the host is calling from inside [`allow`](Self::allow), connects the port through the
    /// running cycle and returns `true`. Otherwise does nothing and returns `false`.
    ///
    /// # Safety
    /// The caller is in the audio threading class.
    #[inline]
    pub(super) unsafe fn connect(&self, index: u32, data: *mut c_void) -> bool {
        // SAFETY: the pointer is not null only while `allow` borrows the connections, on this same
        // thread.
        let connections = unsafe { self.0.load(Ordering::Relaxed).as_ref() };
        connections
            .map(|connections| connections.connect_within_cycle(index, data))
            .is_some()
    }
}
