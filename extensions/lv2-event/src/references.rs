//! Reference counting for events of type 0, each of which refers to an object that the host owns.
//!
//! An input releases the reference that each such event arrived with. An output takes a new
//! reference for each copy that it sends.

use lv2_core::Host;
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Event_Feature};

use crate::Event;

/// The host's functions for counting references, or `None` if it lacks the event feature.
#[derive(Clone, Copy, Debug)]
pub(crate) struct References(Option<LV2_Event_Feature>);

impl References {
    pub(crate) fn of(host: &Host) -> Self {
        let feature = host.feature(uri(sys::LV2_EVENT_URI));
        // SAFETY: the data of this feature is an `LV2_Event_Feature`.
        Self(feature.map(|feature| unsafe { feature.read() }))
    }

    pub(crate) fn take(self, event: Event) {
        if let (Some(host), None) = (self.0, event.kind)
            && let Some(take) = host.lv2_event_ref
        {
            // SAFETY: an event with no type can only come from an input, which still holds a
            // reference to it.
            unsafe { take(host.callback_data, event.sent.as_ptr().cast_mut().cast()) };
        }
    }

    /// Releases the reference that an event of type 0 arrived with. Other events are ignored.
    ///
    /// # Safety
    /// The event must come from an input, be released only once, and not be used afterwards.
    pub(crate) unsafe fn release(self, event: Event) {
        if let (Some(host), None) = (self.0, event.kind)
            && let Some(release) = host.lv2_event_unref
        {
            // SAFETY: the caller has the reference that came with the event.
            unsafe { release(host.callback_data, event.sent.as_ptr().cast_mut().cast()) };
        }
    }
}
