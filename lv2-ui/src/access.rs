//! The UI's half of instance access.

use std::ffi::{CString, c_void};
use std::ptr::NonNull;
use std::sync::Arc;

use lv2_core::Host;
use lv2_core::extend::{Entry, uri};
use lv2_core::sys::{self, LV2_Extension_Data_Feature};

use crate::Atomics;
use crate::remote::Connection;
use crate::shared::{INTERFACE, Interface, key};

/// A UI's handle to a [`Shared`](crate::Shared) field of the running plugin, from
/// [`UiHost::access`](crate::UiHost::access). Any thread may use it.
///
/// ```
/// # use lv2_sdk::ui::Access;
/// use std::sync::atomic::{AtomicU32, Ordering};
///
/// fn level(bits: &Access<AtomicU32>) -> Option<f32> {
///     bits.with(|bits| f32::from_bits(bits.load(Ordering::Relaxed)))
/// }
/// ```
pub struct Access<T> {
    connection: Arc<Connection>,
    memory: NonNull<T>,
}

lv2_core::__opaque_debug!(Access<T> where T);

// SAFETY: it only lends a `&T`, which is `Sync`.
unsafe impl<T: Atomics> Send for Access<T> {}
// SAFETY: as for `Send`.
unsafe impl<T: Atomics> Sync for Access<T> {}

impl<T: Atomics> Access<T> {
    /// Asks the running plugin for the memory of a field. Call this on the host's UI thread.
    pub(crate) fn find(host: &Host, connection: &Arc<Connection>, field: Entry) -> Option<Self> {
        let instance = host.feature::<c_void>(uri(sys::LV2_INSTANCE_ACCESS_URI))?;
        let data = host.feature::<LV2_Extension_Data_Feature>(uri(sys::LV2_DATA_ACCESS_URI))?;
        let (name, key) = (
            CString::new(INTERFACE).ok()?,
            CString::new(key::<T>(field)).ok()?,
        );
        // SAFETY: data access is the plugin's `extension_data`, which gives an `Interface` or null
        // for this URI, and instance access is a live handle of that plugin.
        let memory = unsafe {
            let interface = data.as_ref().data_access?(name.as_ptr());
            (interface.cast::<Interface>().as_ref()?.find)(instance.as_ptr(), key.as_ptr())
        };
        Some(Self {
            connection: connection.clone(),
            memory: NonNull::new(memory.cast_mut().cast())?,
        })
    }

    /// Calls `body` with the shared value, or returns `None` if the UI has been closed. Closing the
    /// UI waits until `body` returns, so keep it short.
    pub fn with<R>(&self, body: impl FnOnce(&T) -> R) -> Option<R> {
        // Requests wait until `body` has returned. The host might answer one by calling `cleanup`,
        // which would wait for this lease for ever.
        let _deferral = self.connection.outbox.defer();
        let _lease = self.connection.leases.take()?;
        // SAFETY: the key matched `T`. The plugin outlives its UI, whose cleanup waits for leases.
        Some(body(unsafe { self.memory.as_ref() }))
    }
}
