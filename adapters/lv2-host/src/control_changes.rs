//! KXStudio's control input change request, with which a plugin asks the host to set one of its
//! own control inputs.

use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Weak};

/// The URI of the feature.
pub const CONTROL_CHANGE: &str = "http://kx.studio/ns/lv2ext/control-input-port-change-request";

const SUCCESS: c_int = 0;
const INVALID_INDEX: c_int = 2;
/// Marks a slot whose lower 32 bits hold a requested value.
const REQUESTED: u64 = 1 << 32;

/// The latest request for each control input. It starts with the feature's C struct.
#[repr(C)]
pub(crate) struct ControlChanges {
    handle: *const Self,
    request_change: unsafe extern "C" fn(*mut c_void, u32, f32) -> c_int,
    /// By port index, with `None` for a port that is not a control input.
    slots: Vec<Option<AtomicU64>>,
    has_requests: AtomicBool,
}

// SAFETY: the handle points to this struct, in which only atomics change.
unsafe impl Send for ControlChanges {}
// SAFETY: as for `Send`.
unsafe impl Sync for ControlChanges {}

impl ControlChanges {
    /// Takes, for each port in index order, whether it is a control input.
    pub(crate) fn new(ports: impl Iterator<Item = bool>) -> Arc<Self> {
        Arc::new_cyclic(|this: &Weak<Self>| Self {
            handle: this.as_ptr(),
            request_change,
            slots: ports.map(|it| it.then(AtomicU64::default)).collect(),
            has_requests: AtomicBool::new(false),
        })
    }

    /// Removes the requests, and gives the port index and the value of each to `apply`.
    pub(crate) fn take(&self, mut apply: impl FnMut(usize, f32)) {
        if !self.has_requests.load(Relaxed) {
            return;
        }
        self.has_requests.store(false, Relaxed);
        for (index, slot) in self.slots.iter().enumerate() {
            if let Some(bits @ REQUESTED..) = slot.as_ref().map(|it| it.swap(0, Relaxed)) {
                apply(index, f32::from_bits(bits as u32));
            }
        }
    }
}

unsafe extern "C" fn request_change(handle: *mut c_void, index: u32, value: f32) -> c_int {
    // SAFETY: the plugin passes the feature's own handle.
    let changes = unsafe { &*handle.cast::<ControlChanges>() };
    let Some(Some(slot)) = changes.slots.get(index as usize) else {
        return INVALID_INDEX;
    };
    slot.store(REQUESTED | u64::from(value.to_bits()), Relaxed);
    changes.has_requests.store(true, Relaxed);
    SUCCESS
}
