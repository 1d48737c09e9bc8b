//! One open UI.

use std::cell::{Cell, RefCell};
use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use lv2_core::__private::lock;
use lv2_core::{Error, Host, Plugin, sys};
use lv2_options::Options;
use lv2_urid::Map;

use crate::remote::Connection;
use crate::requests::{Calls, Outbox};
use crate::{UiHost, UiOptions, View};

/// What the host's handle points to. The host may call the UI while the UI is calling the host, so
/// there is never a `&mut` to it.
pub(super) struct Instance<V: View> {
    host: UiHost<V::Plugin>,
    /// The author's view. It is `None` before it is built and after it is dropped.
    view: RefCell<Option<V>>,
    has_changed: Cell<bool>,
    has_ended: Cell<bool>,
}

impl<V: View> Instance<V> {
    /// Makes an instance that has no view yet. On failure it logs the reason and returns `None`.
    ///
    /// # Safety
    /// The arguments come from the host's call to `instantiate`. The instance stays on this thread,
    /// and [`close`](Self::close) is called before that call fails or `cleanup` returns.
    pub(super) unsafe fn new(
        core: Host,
        plugin: Option<&[u8]>,
        write: sys::LV2UI_Write_Function,
        controller: sys::LV2UI_Controller,
    ) -> Option<Self> {
        let connection = attempt(&core, || {
            let layout = V::Plugin::LAYOUT;
            if plugin != Some(layout.uri().as_bytes()) {
                return Err(Error::new("the host wants it for another plugin"));
            }
            let mut required = V::KEYS.required_features.iter();
            if let Some(missing) = required.find(|uri| !core.has_feature(uri)) {
                return Err(Error::missing_feature(missing));
            }
            let map = Map::of(&core)?;
            let list = core.feature::<sys::LV2_Options_Option>(Options::URI);
            // SAFETY: that feature is a list of options, and the caller's promise is passed on.
            let (list, outbox) = unsafe {
                let list = Options::from_raw(list.map_or(std::ptr::null(), |it| it.as_ptr()));
                (list, Outbox::new(Calls::new(&core, write, controller)))
            };
            let options = UiOptions::default().with(list, map);
            Connection::new(layout, core.bundle(), map, outbox, options)
        })?;
        Some(Self {
            host: UiHost::new(core, V::KEYS, connection),
            view: RefCell::new(None),
            has_changed: Cell::new(false),
            has_ended: Cell::new(false),
        })
    }

    fn connection(&self) -> &Connection {
        &self.host.remote().connection
    }

    /// Builds the view, and returns its widget. On failure it logs the reason and returns `None`.
    pub(super) fn open(&self) -> Option<*mut c_void> {
        attempt(self.host.core().ok()?, || {
            let view = V::new(&self.host)?;
            let widget = self.view.borrow_mut().insert(view).widget()?;
            let widget = widget.for_host(V::KEYS.toolkit)?;
            self.connection().outbox.open();
            Ok(widget)
        })
    }

    /// Calls `body` with the view, and then makes the queued requests. Returns `Some(None)` if the
    /// view is already running, and `None` if the UI has ended or `body` fails. A failure is
    /// logged.
    pub(super) fn call<T>(
        &self,
        what: &str,
        body: impl FnOnce(&mut V, &UiHost<V::Plugin>) -> Result<T, Error>,
    ) -> Option<Option<T>> {
        if self.has_ended.get() {
            return None;
        }
        let outbox = &self.connection().outbox;
        let result = self.guard("the editor has ended, since it", || {
            let is_outermost = outbox.hold();
            let mut result = Ok(None);
            if let Ok(Some(view)) = self.view.try_borrow_mut().as_deref_mut() {
                if self.update_feeds(false) | self.has_changed.take() {
                    view.changed(self.host.remote());
                }
                result = body(view, &self.host).map(Some);
                // Send at once what the view has just set.
                let has_new = self.update_feeds(false);
                self.has_changed.update(|it| it || has_new);
            }
            if is_outermost {
                outbox.release();
            }
            result
        });
        let Ok(core) = self.host.core() else {
            // The host has called `cleanup` meanwhile.
            self.drop_view();
            return None;
        };
        let Some(result) = result else {
            self.end();
            return None;
        };
        or_report(core, what, result)
    }

    /// Returns whether a feed has a new value.
    fn update_feeds(&self, is_closing: bool) -> bool {
        let core = self.host.core();
        core.is_ok_and(|core| self.connection().update_feeds(core, is_closing))
    }

    /// Sends the last changes and a goodbye to the plugin's feeds, and then refuses all requests.
    fn close_outbox(&self, in_use: bool) {
        self.connection().outbox.hold();
        self.guard("closing the editor", || self.update_feeds(true));
        self.guard("closing the editor", || {
            self.connection().outbox.close(in_use)
        });
    }

    /// Runs `body`, and reports its panic if the host's log is still there by then.
    fn guard<T>(&self, what: &str, body: impl FnOnce() -> T) -> Option<T> {
        let payload = match catch_unwind(AssertUnwindSafe(body)) {
            Ok(result) => return Some(result),
            Err(payload) => payload,
        };
        match self.host.core() {
            Ok(core) => core.__guard(what, || resume_unwind(payload)),
            Err(_) => {
                // Rust's panic hook has printed it, and its `Drop` may panic too.
                std::mem::forget(payload);
                None
            }
        }
    }

    /// Drops the view, unless one of its methods is running. In that case [`call`](Self::call)
    /// drops it afterwards.
    fn drop_view(&self) {
        let view = self.view.try_borrow_mut().map(|mut view| view.take());
        self.guard("dropping the editor", || drop(view));
    }

    /// Ends the UI after a failure: the view is not called again, and requests are refused.
    pub(super) fn end(&self) {
        self.has_ended.set(true);
        self.close_outbox(true);
    }

    /// # Safety
    /// The arguments are those that the host has just passed to `port_event`.
    pub(super) unsafe fn port_event(&self, index: u32, protocol: u32, buffer: &[u8]) {
        let Some(port) = self.connection().outbox.port(index) else {
            return;
        };
        // SAFETY: the caller's promise is passed on.
        let receive = || unsafe { self.connection().receive(port, protocol, buffer) };
        let is_new = self.guard("reading an update", receive);
        self.notify_view(is_new.unwrap_or(false));
    }

    pub(super) fn set_options(&self, list: Options) {
        if let Ok(map) = self.host.map() {
            let before = self.host.remote().options();
            let after = before.clone().with(list, map);
            let is_new = after != before;
            *lock(&self.connection().options) = after;
            self.notify_view(is_new);
        }
    }

    /// Calls the view's `changed` if there is anything new. If the view is running, that happens at
    /// the next call.
    fn notify_view(&self, is_new: bool) {
        self.has_changed.set(self.has_changed.get() || is_new);
        self.call("update", |_, _| Ok(()));
    }

    /// Drops the view, and disconnects every handle. The queued requests are still made if the UI
    /// was `in_use`.
    pub(super) fn close(&self, in_use: bool) {
        let connection = self.connection();
        self.has_ended.set(true);
        connection.outbox.hold();
        self.drop_view();
        self.close_outbox(in_use);
        self.host.close();
        connection.leases.end();
    }
}

/// Runs `body`, and reports its error or its panic.
fn attempt<T>(host: &Host, body: impl FnOnce() -> Result<T, Error>) -> Option<T> {
    or_report(host, "open", host.__guard("opening the editor", body)?)
}

fn or_report<T>(host: &Host, what: &str, result: Result<T, Error>) -> Option<T> {
    let report = |error| {
        host.log()
            .error(format_args!("the editor cannot {what}: {error}"))
    };
    result.map_err(report).ok()
}
