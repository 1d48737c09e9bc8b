//! Every call that a handle can make into the host.

use std::ffi::{CString, c_int};
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use lv2_core::extend::{Entry, uri};
use lv2_core::{Host, Logger, sys};
use lv2_urid::Urid;

use super::Aligned;

type Deliver = fn(&[u8], &mut dyn FnMut(&[u8]));

pub(crate) enum Request {
    Write {
        port: Entry,
        protocol: u32,
        kept: Aligned,
        deliver: Deliver,
    },
    Touch(Entry, bool),
    Subscribe(Entry, Urid),
    Unsubscribe(Entry, Urid),
    /// Asks for the host's dialog for a property. It holds the property, its URID, and the type of
    /// its values.
    Value(Entry, Urid, Option<Urid>),
    Resize(u32, u32),
    LogError(String),
}

/// The host's functions that a UI can call.
pub(crate) struct Calls {
    write: sys::LV2UI_Write_Function,
    controller: sys::LV2UI_Controller,
    touch: Option<sys::LV2UI_Touch>,
    subscribe: Option<sys::LV2UI_Port_Subscribe>,
    /// The feature `ui:requestValue`. It is read again at each use, since jalv fills it in after
    /// instantiation.
    request: Option<NonNull<sys::LV2UI_Request_Value>>,
    resize: Option<sys::LV2UI_Resize>,
    log: Logger<'static>,
    /// Each port, and the host's index for it.
    ports: Vec<(Entry, u32)>,
    /// Whether the UI has been closed. It is checked between two calls to the host for one request,
    /// since the host may call `cleanup` during the first.
    has_ended: AtomicBool,
}

// SAFETY: the pointers are used only by unsafe methods, whose callers keep to the host's UI thread.
unsafe impl Send for Calls {}
// SAFETY: as for `Send`; only an atomic changes.
unsafe impl Sync for Calls {}

impl Calls {
    /// # Safety
    /// The arguments are those of the host's call to `instantiate`, which is under way.
    pub(crate) unsafe fn new(
        host: &Host,
        write: sys::LV2UI_Write_Function,
        controller: sys::LV2UI_Controller,
    ) -> Self {
        /// # Safety
        /// The feature's data is a `T`.
        unsafe fn feature<T>(host: &Host, name: &'static [u8]) -> Option<T> {
            // SAFETY: the caller names the type, and the pointer is not null.
            Some(unsafe { host.feature::<T>(uri(name))?.read() })
        }
        // SAFETY: each feature has the type that the spec gives it, and the port map takes its own
        // handle and a C string.
        unsafe {
            let map = feature::<sys::LV2UI_Port_Map>(host, sys::LV2_UI__portMap);
            let mapped = |port: Entry| {
                let symbol = CString::new(port.symbol()).ok()?;
                Some(map?.port_index?(map?.handle, symbol.as_ptr()))
            };
            let ports = host.layout().ports().zip(0..);
            Self {
                write,
                controller,
                touch: feature(host, sys::LV2_UI__touch),
                subscribe: feature(host, sys::LV2_UI__portSubscribe),
                request: host.feature(uri(sys::LV2_UI__requestValue)),
                resize: feature(host, sys::LV2_UI__resize),
                log: host.log().detach(),
                ports: ports
                    .map(|(port, own)| (port, mapped(port).unwrap_or(own)))
                    .filter(|port| port.1 != sys::LV2UI_INVALID_PORT_INDEX)
                    .collect(),
                has_ended: AtomicBool::new(false),
            }
        }
    }

    pub(crate) fn end(&self) {
        self.has_ended.store(true, Relaxed);
    }

    pub(crate) fn port(&self, index: u32) -> Option<Entry> {
        Some(self.ports.iter().find(|port| port.1 == index)?.0)
    }

    fn index(&self, entry: Entry) -> Option<u32> {
        Some(self.ports.iter().find(|port| port.0 == entry)?.1)
    }

    /// # Safety
    /// As for [`perform`](Self::perform).
    pub(crate) unsafe fn can_request(&self) -> bool {
        // SAFETY: a feature's data lasts as long as the UI.
        self.request
            .is_some_and(|it| unsafe { it.read() }.request.is_some())
    }

    /// Makes the call to the host that a request stands for. Returns `None` if the host lacks the
    /// function or the port.
    ///
    /// # Safety
    /// This is the host's UI thread, and the UI's `cleanup` has not returned.
    pub(crate) unsafe fn perform(&self, request: Request) -> Option<()> {
        let no_features = [ptr::null()];
        let no_features = no_features.as_ptr();
        // SAFETY: the caller keeps the host's functions valid. Each gets its own handle, a port that
        // the host knows, and a buffer in the format of its protocol.
        unsafe {
            match request {
                Request::Write {
                    port,
                    protocol,
                    kept,
                    deliver,
                } => {
                    let (write, index) = (self.write?, self.index(port)?);
                    deliver(kept.bytes(), &mut |buffer| {
                        if let Ok(size) = buffer.len().try_into()
                            && !self.has_ended.load(Relaxed)
                        {
                            write(
                                self.controller,
                                index,
                                size,
                                protocol,
                                buffer.as_ptr().cast(),
                            );
                        }
                    });
                }
                Request::Touch(port, is_grabbed) => {
                    self.touch?.touch?(self.touch?.handle, self.index(port)?, is_grabbed);
                }
                Request::Subscribe(port, protocol) => {
                    let (host, index) = (self.subscribe?, self.index(port)?);
                    host.subscribe?(host.handle, index, protocol.get(), no_features);
                }
                Request::Unsubscribe(port, protocol) => {
                    let (host, index) = (self.subscribe?, self.index(port)?);
                    host.unsubscribe?(host.handle, index, protocol.get(), no_features);
                }
                Request::Value(property, key, range) => {
                    let range = range.map_or(0, Urid::get);
                    let ask = |host: NonNull<sys::LV2UI_Request_Value>| {
                        let host = host.read();
                        Some(host.request?(host.handle, key.get(), range, no_features))
                    };
                    // `BUSY` means that the host is already showing the user a dialog.
                    const DONE: [sys::LV2UI_Request_Value_Status; 2] = [
                        sys::LV2UI_Request_Value_Status_LV2UI_REQUEST_VALUE_SUCCESS,
                        sys::LV2UI_Request_Value_Status_LV2UI_REQUEST_VALUE_BUSY,
                    ];
                    if !self
                        .request
                        .and_then(ask)
                        .is_some_and(|it| DONE.contains(&it))
                        && !self.has_ended.load(Relaxed)
                    {
                        let name = property.name();
                        self.log
                            .error(format_args!("the host has no dialog for `{name}`"));
                    }
                }
                Request::Resize(width, height) => {
                    let [width, height] = [width, height].map(c_int::try_from);
                    self.resize?.ui_resize?(self.resize?.handle, width.ok()?, height.ok()?);
                }
                Request::LogError(message) => self.log.error(message),
            }
        }
        Some(())
    }
}
