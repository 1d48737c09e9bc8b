//! Calls a plugin with no host in between, for work that takes less time than a host's cycle does.

use std::ffi::c_void;
use std::path::Path;
use std::ptr;
use std::sync::LazyLock;

use lv2_sdk::sys::{self, LV2_Descriptor, LV2_Feature, LV2_Handle};
use lv2_sdk::urid::Table;

pub static URIDS: LazyLock<Table> = LazyLock::new(Table::new);

/// An active instance, which lives as long as the process.
pub struct Plugin {
    descriptor: &'static LV2_Descriptor,
    handle: LV2_Handle,
    run: unsafe extern "C" fn(LV2_Handle, u32),
}

impl Plugin {
    /// The plugin at `index` in a library that we have built, or that Debian has.
    pub fn load(library: &Path, index: u32) -> Self {
        let map = LV2_Feature {
            URI: sys::LV2_URID__map.as_ptr().cast(),
            data: ptr::from_ref(URIDS.as_map().as_raw()).cast_mut().cast(),
        };
        let features = [&raw const map, ptr::null()];
        // SAFETY: it is an LV2 library, called as lv2core says, and is never unloaded.
        unsafe {
            let library = Box::leak(Box::new(
                libloading::Library::new(library).expect("it loads"),
            ));
            let find =
                library.get::<unsafe extern "C" fn(u32) -> *const LV2_Descriptor>("lv2_descriptor");
            let descriptor = find.expect("it is a plugin")(index)
                .as_ref()
                .expect("the index exists");
            let instantiate = descriptor.instantiate.expect("lv2core demands it");
            let handle = instantiate(descriptor, 48_000.0, c"/".as_ptr(), features.as_ptr());
            assert!(!handle.is_null(), "the plugin did not start");
            descriptor.activate.inspect(|activate| activate(handle));
            Self {
                descriptor,
                handle,
                run: descriptor.run.expect("lv2core demands it"),
            }
        }
    }

    pub fn connect(&self, ports: &[*mut c_void]) {
        let connect = self.descriptor.connect_port.expect("lv2core demands it");
        for (index, &port) in (0..).zip(ports) {
            // SAFETY: a plugin does not follow the pointer until it runs.
            unsafe { connect(self.handle, index, port) };
        }
    }

    /// # Safety
    /// Every port is connected to a buffer of its kind, valid for `frames`.
    #[inline]
    pub unsafe fn run(&self, frames: u32) {
        // SAFETY: the caller vouches for the ports.
        unsafe { (self.run)(self.handle, frames) }
    }
}

/// Zeroed memory for ports, which starts on a cache line and lives as long as the process.
pub fn memory<T>(bytes: usize) -> *mut T {
    let layout = std::alloc::Layout::from_size_align(bytes.max(1), 64).expect("the size is modest");
    // SAFETY: the size is not 0.
    let memory = unsafe { std::alloc::alloc_zeroed(layout) };
    assert!(!memory.is_null(), "out of memory");
    memory.cast()
}
