//! A host for event and string ports with damaged headers, which `lv2_test` cannot make.

#![allow(unsafe_code)]

use std::ffi::c_void;
use std::ptr;

use lv2_sdk::Process;
use lv2_sdk::extend::descriptor;
use lv2_sdk::sys::{self, LV2_Descriptor, LV2_Feature, LV2_Handle};
use lv2_sdk::urid::Table;

pub struct Raw {
    descriptor: &'static LV2_Descriptor,
    handle: LV2_Handle,
}

impl Raw {
    /// An active instance, whose only feature is the map.
    pub fn new<P: Process>(table: &'static Table) -> Self {
        let map = LV2_Feature {
            URI: sys::LV2_URID__map.as_ptr().cast(),
            data: ptr::from_ref(table.as_map().as_raw()).cast_mut().cast(),
        };
        let (descriptor, features) = (descriptor::<P>(), [&raw const map, ptr::null()]);
        // SAFETY: the list ends with a null, and the map lasts for ever.
        unsafe {
            let handle = descriptor.instantiate.unwrap()(
                descriptor,
                48_000.0,
                c"/".as_ptr(),
                features.as_ptr(),
            );
            assert!(!handle.is_null());
            descriptor.activate.unwrap()(handle);
            Self { descriptor, handle }
        }
    }

    /// # Safety
    /// There is a pointer for each port: null, or a buffer of its kind that is valid for `frames`.
    pub unsafe fn run(&mut self, ports: &[*mut c_void], frames: usize) {
        // SAFETY: the caller vouches for the buffers.
        unsafe {
            for (index, &port) in (0..).zip(ports) {
                self.descriptor.connect_port.unwrap()(self.handle, index, port);
            }
            self.descriptor.run.unwrap()(self.handle, frames as u32);
        }
    }
}

impl Drop for Raw {
    fn drop(&mut self) {
        // SAFETY: the instance is active, and is not used again.
        unsafe {
            self.descriptor.deactivate.unwrap()(self.handle);
            self.descriptor.cleanup.unwrap()(self.handle);
        }
    }
}
