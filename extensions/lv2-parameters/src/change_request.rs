//! KXStudio's feature by which a plugin asks the host to change one of its control inputs.

use std::ffi::{c_int, c_void};

use lv2_core::__private::is_a;
use lv2_core::extend::{Declaration, uri};
use lv2_core::{Host, Statement, Value, sys};

const URI: &str = "http://kx.studio/ns/lv2ext/control-input-port-change-request";
const SUCCESS: c_int = 0;

/// The Turtle says that the URI is a feature, since validators lack KXStudio's vocabulary.
pub(crate) const DECLARATION: Declaration = Declaration::statement(Statement::new(
    uri(sys::LV2_CORE__optionalFeature),
    Value::Resource(URI, &[is_a(uri(sys::LV2_CORE__Feature))]),
));

/// The feature's C struct.
#[repr(C)]
#[derive(Clone, Copy)]
pub(crate) struct ChangeRequest {
    handle: *mut c_void,
    request_change: Option<unsafe extern "C" fn(*mut c_void, u32, f32) -> c_int>,
}

impl ChangeRequest {
    pub(crate) fn of(host: &Host) -> Option<Self> {
        // SAFETY: the data of the feature with this URI is this struct.
        let feature = unsafe { host.feature::<Self>(URI)?.read() };
        feature.request_change.is_some().then_some(feature)
    }

    /// Returns whether the host has accepted the value.
    ///
    /// # Safety
    /// It is called during the host's call of `run` on the instance that got the feature.
    pub(crate) unsafe fn send(self, index: u32, value: f32) -> bool {
        // SAFETY: the extension allows the call in `run`. Carla then writes to the port at once, which
        // is sound because no field keeps a reference to a control's buffer.
        let send = |request: unsafe extern "C" fn(_, _, _) -> _| unsafe {
            request(self.handle, index, value)
        };
        self.request_change.map(send) == Some(SUCCESS)
    }
}
