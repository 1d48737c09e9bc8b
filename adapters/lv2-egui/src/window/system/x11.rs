//! What a window needs of X11 beyond what baseview offers.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::ffi::{c_int, c_void};
use std::sync::OnceLock;

use baseview::{HandlerError, WindowContext};
use keyboard_types::KeyboardEvent;
use libloading::os::unix::Library;
use lv2_ui::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use x11rb::CURRENT_TIME;
use x11rb::connection::Connection;
use x11rb::errors::ReplyError;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    Atom, AtomEnum, ChangeWindowAttributesAux, ConnectionExt, EventMask, InputFocus,
    KEY_RELEASE_EVENT, KeyPressEvent, MapState, Visibility, Window,
};
use x11rb::xcb_ffi::XCBConnection;

use super::keyboard::{MODIFIERS, kept_keys};

x11rb::atom_manager! {
    Atoms: AtomsCookie {
        WM_STATE,
        _NET_WM_STATE,
        _NET_WM_STATE_HIDDEN,
    }
}

/// The focus under which keys go to whichever window the pointer is in.
const POINTER_ROOT: Window = 1;

/// A window, through a connection of its own. baseview's connection keeps its events to itself.
///
/// Errors are not reported: they mean that the window or the server has gone, and `cleanup` follows.
pub(super) struct NativeWindow {
    connection: XCBConnection,
    atoms: Atoms,
    id: Window,
    /// The window that had the keyboard before this one took it.
    previous_focus: Cell<Window>,
    is_covered: Cell<bool>,
    /// The keys that have come from the keyboard, and that baseview has yet to report. They exclude
    /// the [`kept_keys`].
    keys: RefCell<VecDeque<KeyPressEvent>>,
}

impl NativeWindow {
    pub(super) fn new(window: &WindowContext) -> Result<Self, HandlerError> {
        let Ok(RawWindowHandle::Xlib(handle)) = window.window_handle().map(|it| it.as_raw()) else {
            return Err(HandlerError::from_boxed("the window is not X11's".into()));
        };
        keep_egl_loaded();
        let (id, (connection, _)) = (handle.window.try_into()?, XCBConnection::connect(None)?);
        let events = EventMask::KEY_PRESS | EventMask::KEY_RELEASE | EventMask::VISIBILITY_CHANGE;
        let attributes = ChangeWindowAttributesAux::new().event_mask(events);
        connection.change_window_attributes(id, &attributes)?;
        let atoms = Atoms::new(&connection)?.reply()?;
        Ok(Self {
            connection,
            atoms,
            id,
            previous_focus: Cell::new(x11rb::NONE),
            is_covered: Cell::new(false),
            keys: RefCell::default(),
        })
    }

    /// Whether the window is mapped, not minimised, and not wholly covered by others.
    pub(super) fn is_visible(&self) -> bool {
        let check = || -> Result<bool, ReplyError> {
            let attributes = self.connection.get_window_attributes(self.id)?.reply()?;
            self.read_events();
            if attributes.map_state != MapState::VIEWABLE || self.is_covered.get() {
                return Ok(false);
            }
            // A window manager that shows previews leaves a minimised window mapped.
            let state = self.property(self.top_level()?, self.atoms._NET_WM_STATE)?;
            Ok(!state.contains(&self.atoms._NET_WM_STATE_HIDDEN))
        };
        check().unwrap_or(false)
    }

    /// Whether the X server is still there.
    pub(super) fn is_connected(&self) -> bool {
        self.focus().is_ok()
    }

    /// Closes the window. An embedded one is only unmapped, since the host goes on using its ID
    /// until `cleanup`, and an X error ends a Gtk program.
    pub(super) fn close(&self, window: &WindowContext) {
        match self.top_level() {
            Ok(top) if top != self.id => {
                let _ = self.connection.unmap_window(self.id).map(|it| it.check());
            }
            _ => window.request_close(),
        }
    }

    pub(super) fn remember_focus(&self) {
        if let Ok(focus) = self.hosts_focus() {
            self.previous_focus.set(focus);
        }
    }

    /// Gives the keyboard back to the host, unless the user has taken it elsewhere.
    pub(super) fn restore_focus(&self) {
        let restore = || -> Result<(), ReplyError> {
            if self.focus()? != self.id {
                return Ok(());
            }
            let focus = self.hosts_focus()?;
            (self
                .connection
                .set_input_focus(InputFocus::PARENT, focus, CURRENT_TIME)?)
            .check()
        };
        let _ = restore();
    }

    /// Tells baseview that the modifier keys are up. It tracks them by their events, so after a
    /// release that went to another window it would type `%` for `5`.
    pub(super) fn prepare_for_text(&self) {
        for (_, keycode) in MODIFIERS {
            let release = KeyPressEvent {
                response_type: KEY_RELEASE_EVENT,
                detail: keycode,
                ..KeyPressEvent::default()
            };
            let _ = self.send(self.id, release);
        }
    }

    /// Sends the key that baseview has just reported to the host, if it `is_for_host`. Returns
    /// whether it did. Call it for every key but the [`kept_keys`].
    ///
    /// A key that the host itself sent here is not sent back, since it would circle for ever.
    pub(super) fn pass_key(&self, _: &KeyboardEvent, is_for_host: bool) -> bool {
        let pass = || -> Result<bool, ReplyError> {
            // The reply comes after every event that baseview has seen.
            self.focus()?;
            self.read_events();
            let Some(key) = self.keys.borrow_mut().pop_front().filter(|_| is_for_host) else {
                return Ok(false);
            };
            let target = match self.hosts_focus()? {
                POINTER_ROOT => self.top_level()?,
                focus => focus,
            };
            Ok(target != self.id && self.send(target, key).is_ok())
        };
        pass().unwrap_or(false)
    }

    /// Sends a key to the program that made the window `target`.
    fn send(&self, target: Window, mut key: KeyPressEvent) -> Result<(), ReplyError> {
        (key.event, key.child) = (target, x11rb::NONE);
        (self
            .connection
            .send_event(false, target, EventMask::NO_EVENT, key)?)
        .check()
    }

    fn read_events(&self) {
        while let Ok(Some(event)) = self.connection.poll_for_event() {
            match event {
                Event::VisibilityNotify(event) => {
                    (self.is_covered).set(event.state == Visibility::FULLY_OBSCURED)
                }
                Event::KeyPress(key) | Event::KeyRelease(key)
                    if kept_keys().all(|(_, keycode)| keycode != key.detail) =>
                {
                    self.keys.borrow_mut().push_back(key)
                }
                _ => {}
            }
        }
    }

    fn focus(&self) -> Result<Window, ReplyError> {
        Ok(self.connection.get_input_focus()?.reply()?.focus)
    }

    /// The focus under which the host gets keys. It is never a window of another program.
    fn hosts_focus(&self) -> Result<Window, ReplyError> {
        let (top, focus) = (self.top_level()?, self.focus()?);
        let focus = match focus == self.id {
            true => self.previous_focus.get(),
            false => focus,
        };
        let is_within_top = || self.ancestors(focus).is_ok_and(|it| it.contains(&top));
        Ok(match focus == POINTER_ROOT || is_within_top() {
            true => focus,
            false => top,
        })
    }

    /// The host's window that holds this one, without the window manager's frame. It is this window
    /// if that is not embedded.
    fn top_level(&self) -> Result<Window, ReplyError> {
        let ancestors = self.ancestors(self.id)?;
        for &window in ancestors.iter().rev() {
            if !self.property(window, self.atoms.WM_STATE)?.is_empty() {
                return Ok(window);
            }
        }
        Ok(*ancestors.last().unwrap_or(&self.id))
    }

    /// `window` and the windows around it, from the inside out and without the root.
    fn ancestors(&self, mut window: Window) -> Result<Vec<Window>, ReplyError> {
        let mut ancestors = Vec::new();
        loop {
            let parent = self.connection.query_tree(window)?.reply()?.parent;
            if parent == x11rb::NONE {
                return Ok(ancestors);
            }
            ancestors.push(std::mem::replace(&mut window, parent));
        }
    }

    fn property(&self, window: Window, name: Atom) -> Result<Vec<u32>, ReplyError> {
        let request = (self.connection).get_property(false, window, name, AtomEnum::ANY, 0, 64)?;
        Ok(request.reply()?.value32().into_iter().flatten().collect())
    }
}

/// baseview unloads EGL with each window, and Mesa leaks about 10 KB each time that it is loaded.
fn keep_egl_loaded() {
    static EGL: OnceLock<Option<Library>> = OnceLock::new();
    // SAFETY: this is the system's library, which baseview has just loaded too.
    EGL.get_or_init(|| unsafe { Library::new("libEGL.so.1") }.ok());
}

/// Runs `body`. A window has a thread of its own here, so it cannot disturb the host's context.
pub(super) fn keeping_gl_context<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// Makes a Gtk host send the X requests that it has buffered, before the window is destroyed.
///
/// suil 0.10.18 passes each key to the window with `XSendEvent`, and does not flush
/// (`forward_key_event` in `x11_in_gtk3.c`). If the Alt of Alt+F4 is still in the buffer at
/// `cleanup`, it reaches the server after the window has gone, and Gtk exits with `BadWindow`.
pub(super) fn flush_host_requests() {
    type IsOwner = unsafe extern "C" fn(*mut c_void) -> c_int;
    let host = Library::this();
    // SAFETY: these are the types of the functions in GLib, and in Gdk 2 and 3. A null context is
    // the default one, and the thread that owns it is the one that may call Gdk.
    unsafe {
        if let Ok(is_owner) = host.get::<IsOwner>(b"g_main_context_is_owner\0")
            && let Ok(flush) = host.get::<unsafe extern "C" fn()>(b"gdk_flush\0")
            && is_owner(std::ptr::null_mut()) != 0
        {
            flush();
        }
    }
}
