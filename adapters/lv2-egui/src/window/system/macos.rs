//! What a window needs of macOS beyond what baseview offers.
//!
//! The keyboard needs nothing here, since AppKit passes a key that a view ignores on to the host.

use std::ffi::{c_int, c_void};

use baseview::{HandlerError, WindowContext};
use keyboard_types::KeyboardEvent;
use lv2_ui::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use objc2_app_kit::{NSView, NSWindowOcclusionState};

#[link(name = "OpenGL", kind = "framework")]
unsafe extern "C" {
    fn CGLGetCurrentContext() -> *mut c_void;
    fn CGLSetCurrentContext(context: *mut c_void) -> c_int;
}

pub(super) struct NativeWindow(WindowContext);

impl NativeWindow {
    pub(super) fn new(window: &WindowContext) -> Result<Self, HandlerError> {
        Ok(Self(window.clone()))
    }

    /// Whether the view is shown, in a window that is neither minimised nor wholly covered.
    pub(super) fn is_visible(&self) -> bool {
        let Ok(RawWindowHandle::AppKit(handle)) = self.0.window_handle().map(|it| it.as_raw())
        else {
            return false;
        };
        // SAFETY: the handle is that of a live `NSView`, and windows run on the main thread here.
        let view = unsafe { handle.ns_view.cast::<NSView>().as_ref() };
        let occlusion = view.window().map(|window| window.occlusionState());
        !view.isHiddenOrHasHiddenAncestor()
            && occlusion.is_some_and(|it| it.contains(NSWindowOcclusionState::Visible))
    }

    pub(super) fn is_connected(&self) -> bool {
        true
    }

    pub(super) fn close(&self, window: &WindowContext) {
        window.request_close();
    }

    pub(super) fn remember_focus(&self) {}

    pub(super) fn restore_focus(&self) {}

    pub(super) fn prepare_for_text(&self) {}

    pub(super) fn pass_key(&self, _: &KeyboardEvent, _is_for_host: bool) -> bool {
        false
    }
}

/// Runs `body`, and then restores the thread's OpenGL context, which may be the host's.
pub(super) fn keeping_gl_context<T>(body: impl FnOnce() -> T) -> T {
    struct Restore(*mut c_void);
    impl Drop for Restore {
        fn drop(&mut self) {
            // SAFETY: the context is null or was current on this thread, and its owner has not run
            // since.
            unsafe { CGLSetCurrentContext(self.0) };
        }
    }
    // SAFETY: the function has no preconditions.
    let _restore = Restore(unsafe { CGLGetCurrentContext() });
    body()
}

pub(super) fn flush_host_requests() {}
