//! Between the pointers of LV2 and the handles of window systems.

use std::ffi::c_void;
use std::ptr::{self, NonNull};

use lv2_core::Error;
use raw_window_handle::{
    AppKitWindowHandle, HasWindowHandle, RawWindowHandle, Win32WindowHandle, XlibWindowHandle,
};

use crate::Toolkit;

/// What a UI gives the host to embed.
#[derive(Debug)]
pub struct Widget {
    pointer: *mut c_void,
    /// The class that it is known to suit.
    toolkit: Option<Toolkit>,
}

impl Widget {
    /// Nothing to embed, as for a UI that has only a window of its own.
    pub const NONE: Self = Self {
        pointer: ptr::null_mut(),
        toolkit: None,
    };

    /// An X11, Win32 or AppKit window, which the UI keeps for as long as it lives.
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

    /// A widget of a toolkit, such as a `GtkWidget *`.
    ///
    /// # Safety
    /// It is what the UI's [`Toolkit`] calls for, and lives as long as the UI.
    pub unsafe fn from_raw(pointer: *mut c_void) -> Self {
        Self {
            pointer,
            toolkit: None,
        }
    }

    /// The pointer for a host that expects this class.
    pub(crate) fn for_host(self, expected: Toolkit) -> Result<*mut c_void, Error> {
        match self.toolkit {
            Some(actual) if actual != expected => Err(Error::new(format_args!(
                "its widget is of {actual:?}, and its `toolkit` says {expected:?}"
            ))),
            _ => Ok(self.pointer),
        }
    }
}

/// The data of `ui:parent`, for the classes where that is a window.
pub(crate) fn window(toolkit: Toolkit, parent: NonNull<c_void>) -> Option<RawWindowHandle> {
    Some(match toolkit {
        Toolkit::X11 => XlibWindowHandle::new(parent.addr().get() as _).into(),
        Toolkit::Windows => Win32WindowHandle::new(parent.addr().cast_signed()).into(),
        Toolkit::Cocoa => AppKitWindowHandle::new(parent).into(),
        _ => return None,
    })
}
