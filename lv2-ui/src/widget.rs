//! Converts between LV2's widget pointers and the handles of window systems.

use std::ffi::c_void;
use std::ptr::{self, NonNull};

use lv2_core::Error;
use raw_window_handle::{
    AppKitWindowHandle, HasWindowHandle, RawWindowHandle, Win32WindowHandle, XlibWindowHandle,
};

use crate::Toolkit;

/// The window or widget that a UI gives the host to embed. [`View::widget`](crate::View::widget)
/// returns it on the host's UI thread, usually as `Widget::of(&self.window)`.
#[derive(Debug)]
pub struct Widget {
    pointer: *mut c_void,
    /// The class of UI that the pointer is valid for, if that is known.
    toolkit: Option<Toolkit>,
}

impl Widget {
    /// No widget, for a UI that has only a window of its own.
    pub const NONE: Self = Self {
        pointer: ptr::null_mut(),
        toolkit: None,
    };

    /// Makes the widget for an X11, Win32 or AppKit window. The UI must keep the window open for as
    /// long as it lives. It fails for any other kind of window.
    pub fn of(window: &impl HasWindowHandle) -> Result<Self, Error> {
        let id = |number: usize| ptr::without_provenance_mut(number);
        let (toolkit, pointer) = match window.window_handle().map_err(Error::new)?.as_raw() {
            RawWindowHandle::Xlib(it) => (Toolkit::X11, id(it.window as usize)),
            RawWindowHandle::Xcb(it) => (Toolkit::X11, id(it.window.get() as usize)),
            RawWindowHandle::Win32(it) => (Toolkit::Windows, id(it.hwnd.get() as usize)),
            RawWindowHandle::AppKit(it) => (Toolkit::Cocoa, it.ns_view.as_ptr()),
            other => return Err(Error::new(format_args!("LV2 cannot embed a {other:?}"))),
        };
        Ok(Self {
            pointer,
            toolkit: Some(toolkit),
        })
    }

    /// Wraps a toolkit's own widget pointer, such as a `GtkWidget *`.
    ///
    /// # Safety
    /// It is what the UI's [`Toolkit`] calls for, and lives as long as the UI.
    pub unsafe fn from_raw(pointer: *mut c_void) -> Self {
        Self {
            pointer,
            toolkit: None,
        }
    }

    /// Returns the pointer to give the host. It fails if the widget is known not to be of the
    /// `expected` class.
    pub(crate) fn for_host(self, expected: Toolkit) -> Result<*mut c_void, Error> {
        match self.toolkit {
            Some(actual) if actual != expected => Err(Error::new(format_args!(
                "its widget is of {actual:?}, and its `toolkit` says {expected:?}"
            ))),
            _ => Ok(self.pointer),
        }
    }
}

/// Converts the data of `ui:parent` to a window handle, for the classes in which it is a window.
pub(crate) fn window(toolkit: Toolkit, parent: NonNull<c_void>) -> Option<RawWindowHandle> {
    Some(match toolkit {
        Toolkit::X11 => XlibWindowHandle::new(parent.addr().get() as _).into(),
        Toolkit::Windows => Win32WindowHandle::new(parent.addr().cast_signed()).into(),
        Toolkit::Cocoa => AppKitWindowHandle::new(parent).into(),
        _ => return None,
    })
}
