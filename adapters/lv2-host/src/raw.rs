//! Calls through a plugin's C descriptor.

use std::ffi::{CStr, CString, c_void};

use lv2_core::sys::{LV2_Descriptor, LV2_Handle};

use crate::features::{Feature, with_list};

/// A live instance, which is deactivated and cleaned up on drop.
pub(crate) struct Raw {
    descriptor: &'static LV2_Descriptor,
    pub(crate) handle: LV2_Handle,
    is_active: bool,
    /// Whether the plugin is still in use, so that dropping this must not clean it up.
    pub(crate) is_leaked: bool,
}

impl Raw {
    /// # Safety
    /// The descriptor and each feature's data outlive the result, and that data is what its URI defines.
    pub(crate) unsafe fn new(
        raw: *const LV2_Descriptor,
        sample_rate: f64,
        bundle: &CStr,
        features: &[Feature],
    ) -> Option<Self> {
        // SAFETY: the caller vouches for it. The plugin gets the pointer, and may read past the struct.
        let descriptor = unsafe { &*raw };
        let instantiate = descriptor.instantiate?;
        // SAFETY: the list ends with a null, and the caller vouches for the data.
        let handle = with_list(features, |list| unsafe {
            instantiate(raw, sample_rate, bundle.as_ptr(), list)
        });
        (!handle.is_null()).then(|| Self {
            descriptor,
            handle,
            is_active: false,
            is_leaked: false,
        })
    }

    pub(crate) fn set_active(&mut self, is_active: bool) {
        let switch = if is_active {
            self.descriptor.activate
        } else {
            self.descriptor.deactivate
        };
        if std::mem::replace(&mut self.is_active, is_active) != is_active
            && let Some(switch) = switch
        {
            // SAFETY: the two calls alternate, and `&mut self` keeps others from running meanwhile.
            unsafe { switch(self.handle) };
        }
    }

    /// The plugin's extension data for this URI.
    ///
    /// # Safety
    /// `T` is the struct that the URI defines.
    pub(crate) unsafe fn interface<T>(&self, uri: &str) -> Option<&'static T> {
        let uri = CString::new(uri).ok()?;
        // SAFETY: the URI is a C string, and extension data is null or lasts as long as the library.
        unsafe {
            self.descriptor.extension_data?(uri.as_ptr())
                .cast::<T>()
                .as_ref()
        }
    }

    /// # Safety
    /// The pointer is null, or a buffer of the port's kind that lasts until the port gets another.
    pub(crate) unsafe fn connect(&mut self, index: u32, buffer: *mut c_void) {
        if let Some(connect) = self.descriptor.connect_port {
            // SAFETY: the caller vouches for the buffer, and `&mut self` makes this the audio thread.
            unsafe { connect(self.handle, index, buffer) };
        }
    }

    /// # Safety
    /// Each port is connected to null, or to a buffer of its kind that is valid for `frames`.
    pub(crate) unsafe fn run(&mut self, frames: u32) {
        if let Some(run) = self.descriptor.run {
            // SAFETY: the ports are connected, and `&mut self` makes this the audio thread.
            unsafe { run(self.handle, frames) };
        }
    }
}

impl Drop for Raw {
    fn drop(&mut self) {
        if self.is_leaked {
            return;
        }
        self.set_active(false);
        if let Some(cleanup) = self.descriptor.cleanup {
            // SAFETY: it is inactive, and the handle is not used again.
            unsafe { cleanup(self.handle) };
        }
    }
}
