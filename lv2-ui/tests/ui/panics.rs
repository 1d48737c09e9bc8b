//! A panic in each method of a view, and in its `Drop`.

use std::cell::Cell;

use lv2_sdk::sys::*;

use crate::URI;
use crate::host::Host;

thread_local! {
    static ARMED: Cell<&'static str> = const { Cell::new("") };
}

/// Panics, once, if this is the place to.
pub fn reach(place: &str) {
    if ARMED.get() == place {
        panic!("in {}", ARMED.take());
    }
}

#[test]
fn a_panic_in_any_callback_ends_only_the_ui() {
    for place in [
        "new", "widget", "changed", "idle", "show", "hide", "resize", "drop",
    ] {
        ARMED.set(place);
        let host = Host::new();
        let is_open = host.open(0, URI, &[]).is_some();
        assert_eq!(is_open, !["new", "widget"].contains(&place));
        if is_open {
            let (ui, window) = host
                .interface::<LV2UI_Show_Interface>(LV2_UI__showInterface)
                .unwrap();
            let (_, size) = host.interface::<LV2UI_Resize>(LV2_UI__resize).unwrap();
            host.tell("mode", 0, &1f32.to_ne_bytes());
            // SAFETY: the UI has not been cleaned up.
            unsafe {
                window.hide.unwrap()(ui);
                window.show.unwrap()(ui);
                size.ui_resize.unwrap()(ui, 10, 10);
            }
            assert_eq!(host.idle(), i32::from(place != "drop"), "{place}");
            host.close();
        }
        assert_eq!(ARMED.get(), "", "it was never reached");
    }
}
