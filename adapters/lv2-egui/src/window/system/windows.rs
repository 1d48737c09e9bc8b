//! What a window needs of Windows beyond what baseview offers.

use std::cell::Cell;
use std::ptr::null_mut;

use baseview::{HandlerError, WindowContext};
use keyboard_types::{Key, KeyState, KeyboardEvent, NamedKey};
use lv2_ui::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use windows_sys::Win32::Foundation::HWND;
use windows_sys::Win32::Graphics::Gdi::HDC;
use windows_sys::Win32::Graphics::OpenGL::{
    HGLRC, wglGetCurrentContext, wglGetCurrentDC, wglMakeCurrent,
};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{
    GetFocus, SetFocus, VK_BACK, VK_DELETE, VK_END, VK_HOME, VK_RETURN, VkKeyScanW,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    GA_ROOT, GetAncestor, IsIconic, IsWindowVisible, PostMessageW, WM_KEYDOWN, WM_KEYUP,
};

pub(super) struct NativeWindow {
    id: HWND,
    /// The window that had the keyboard before this one took it.
    previous_focus: Cell<HWND>,
}

impl NativeWindow {
    pub(super) fn new(window: &WindowContext) -> Result<Self, HandlerError> {
        let Ok(RawWindowHandle::Win32(handle)) = window.window_handle().map(|it| it.as_raw())
        else {
            return Err(HandlerError::from_boxed("the window is not Win32's".into()));
        };
        Ok(Self {
            id: handle.hwnd.get() as HWND,
            previous_focus: Cell::new(null_mut()),
        })
    }

    /// Whether the window and those around it are shown, and not minimised.
    pub(super) fn is_visible(&self) -> bool {
        // SAFETY: Windows checks window handles.
        unsafe { IsWindowVisible(self.id) != 0 && IsIconic(root(self.id)) == 0 }
    }

    pub(super) fn is_connected(&self) -> bool {
        true
    }

    pub(super) fn close(&self, window: &WindowContext) {
        window.request_close();
    }

    pub(super) fn remember_focus(&self) {
        if focus() != self.id {
            self.previous_focus.set(focus());
        }
    }

    /// Gives the keyboard back to the host, unless the user has taken it elsewhere.
    pub(super) fn restore_focus(&self) {
        if focus() == self.id {
            // SAFETY: Windows checks window handles.
            unsafe { SetFocus(self.hosts_focus()) };
        }
    }

    pub(super) fn prepare_for_text(&self) {}

    /// Posts a key to the host if it `is_for_host`, since baseview swallows every key. Returns
    /// whether it did.
    pub(super) fn pass_key(&self, key: &KeyboardEvent, is_for_host: bool) -> bool {
        // A key that comes while another window has the focus was sent by the host.
        let target = self.hosts_focus();
        let is_due = is_for_host && focus() == self.id && target != self.id;
        let Some(code) = virtual_key(&key.key).filter(|_| is_due) else {
            return false;
        };
        // The flags hold a count of one, and for a release the two bits that mark it.
        let (message, flags) = match key.state {
            KeyState::Down => (WM_KEYDOWN, 1_u32),
            KeyState::Up => (WM_KEYUP, 0xC000_0001),
        };
        // SAFETY: Windows checks window handles, and these messages hold no pointers.
        unsafe { PostMessageW(target, message, code.into(), flags as isize) != 0 }
    }

    /// The window through which the host gets keys.
    fn hosts_focus(&self) -> HWND {
        match self.previous_focus.get() {
            previous if root(previous) == root(self.id) => previous,
            _ => root(self.id),
        }
    }
}

fn focus() -> HWND {
    // SAFETY: the function has no preconditions.
    unsafe { GetFocus() }
}

fn root(window: HWND) -> HWND {
    // SAFETY: Windows checks window handles.
    unsafe { GetAncestor(window, GA_ROOT) }
}

fn virtual_key(key: &Key) -> Option<u16> {
    Some(match key {
        Key::Character(text) => {
            // SAFETY: the function has no preconditions.
            let found = unsafe { VkKeyScanW(text.encode_utf16().next()?) };
            u16::try_from(found).ok()? & 0xFF
        }
        Key::Named(NamedKey::Enter) => VK_RETURN,
        Key::Named(NamedKey::Home) => VK_HOME,
        Key::Named(NamedKey::End) => VK_END,
        Key::Named(NamedKey::Backspace) => VK_BACK,
        Key::Named(NamedKey::Delete) => VK_DELETE,
        Key::Named(_) => return None,
    })
}

/// Runs `body`, and then restores the thread's OpenGL context, which may be the host's.
pub(super) fn keeping_gl_context<T>(body: impl FnOnce() -> T) -> T {
    struct Restore(HDC, HGLRC);
    impl Drop for Restore {
        fn drop(&mut self) {
            // SAFETY: the pair was current on this thread, and its owner has not run since.
            unsafe { wglMakeCurrent(self.0, self.1) };
        }
    }
    // SAFETY: the functions have no preconditions.
    let _restore = unsafe { Restore(wglGetCurrentDC(), wglGetCurrentContext()) };
    body()
}

pub(super) fn flush_host_requests() {}
