//! Counting the references to the objects that events of type 0 stand for.
//!
//! An input drops each reference that it came with, and an output takes one for each copy.

use lv2_core::Host;
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Event_Feature};

use crate::Event;

/// The host's event feature, if it has one.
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
            // SAFETY: an event without a type is in an input, which holds a reference to it.
            unsafe { take(host.callback_data, event.sent.as_ptr().cast_mut().cast()) };
        }
    }

    /// # Safety
    /// The event is an input's, which gives it up only this once and never lends it again.
    pub(crate) unsafe fn release(self, event: Event) {
        if let (Some(host), None) = (self.0, event.kind)
            && let Some(release) = host.lv2_event_unref
        {
            // SAFETY: the caller has the reference that came with the event.
            unsafe { release(host.callback_data, event.sent.as_ptr().cast_mut().cast()) };
        }
    }
}
