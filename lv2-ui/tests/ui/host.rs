//! A host that records what a UI asks of it, and refuses to be called on another thread.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr;
use std::rc::Rc;
use std::thread::{self, ThreadId};

use lv2_sdk::sys::*;
use lv2_sdk::urid::Table;

/// The host numbers ports from here, so an index that the UI did not map is noticed.
pub const FIRST_PORT: u32 = 100;

#[derive(Clone, Debug, PartialEq)]
pub enum Call {
    Write(String, u32, Vec<u8>),
    Touch(String, bool),
    Subscribe(String, u32),
    Unsubscribe(String, u32),
    Request(u32, u32),
    Resize(i32, i32),
}

pub fn set(symbol: &str, value: f32) -> Call {
    Call::Write(symbol.into(), 0, value.to_ne_bytes().into())
}

pub struct Host {
    pub table: Table,
    /// Whether it answers each write at once, as some hosts do.
    pub echoes: Cell<bool>,
    /// Whether it calls `cleanup` from within the next write or touch.
    pub closes: Cell<bool>,
    thread: ThreadId,
    request: Cell<LV2UI_Request_Value>,
    symbols: RefCell<Vec<String>>,
    calls: RefCell<Vec<Call>>,
    open: Cell<Option<(&'static LV2UI_Descriptor, LV2UI_Handle)>>,
}

fn host<'a>(handle: *mut c_void) -> &'a Host {
    // SAFETY: every handle that the UI is given is a `Host` which outlives it.
    let host = unsafe { &*handle.cast::<Host>() };
    assert_eq!(thread::current().id(), host.thread);
    host
}

fn record(handle: *mut c_void, index: u32, call: impl FnOnce(String) -> Call) {
    let symbol = host(handle).symbols.borrow()[(index - FIRST_PORT) as usize].clone();
    host(handle).calls.borrow_mut().push(call(symbol));
    if host(handle).closes.take() {
        host(handle).close();
    }
}

unsafe extern "C" fn write(
    it: *mut c_void,
    port: u32,
    size: u32,
    format: u32,
    data: *const c_void,
) {
    assert!(data.cast::<u64>().is_aligned());
    // SAFETY: the UI passes `size` bytes.
    let bytes = unsafe { std::slice::from_raw_parts(data.cast(), size as usize) };
    record(it, port, |symbol| Call::Write(symbol, format, bytes.into()));
    if host(it).echoes.get() {
        host(it).tell_index(port, format, bytes);
    }
}

unsafe extern "C" fn port_index(it: *mut c_void, symbol: *const c_char) -> u32 {
    // SAFETY: the UI passes a C string.
    let symbol = unsafe { CStr::from_ptr(symbol) }.to_str().unwrap();
    let mut symbols = host(it).symbols.borrow_mut();
    symbols.push(symbol.into());
    FIRST_PORT + symbols.len() as u32 - 1
}

type Features = *const *const LV2_Feature;

extern "C" fn touch(it: *mut c_void, port: u32, is_grabbed: bool) {
    record(it, port, |symbol| Call::Touch(symbol, is_grabbed));
}

extern "C" fn subscribe(it: *mut c_void, port: u32, protocol: u32, _: Features) -> u32 {
    record(it, port, |symbol| Call::Subscribe(symbol, protocol));
    0
}

extern "C" fn unsubscribe(it: *mut c_void, port: u32, protocol: u32, _: Features) -> u32 {
    record(it, port, |symbol| Call::Unsubscribe(symbol, protocol));
    0
}

extern "C" fn request(
    it: *mut c_void,
    key: u32,
    kind: u32,
    _: Features,
) -> LV2UI_Request_Value_Status {
    host(it).calls.borrow_mut().push(Call::Request(key, kind));
    0
}

extern "C" fn resize(it: *mut c_void, width: c_int, height: c_int) -> c_int {
    host(it)
        .calls
        .borrow_mut()
        .push(Call::Resize(width, height));
    0
}

pub fn feature<T>(uri: &'static [u8], data: *const T) -> LV2_Feature {
    LV2_Feature {
        URI: uri.as_ptr().cast(),
        data: data.cast_mut().cast(),
    }
}

pub fn list(features: &[LV2_Feature]) -> Vec<*const LV2_Feature> {
    features
        .iter()
        .map(ptr::from_ref)
        .chain([ptr::null()])
        .collect()
}

impl Host {
    pub fn new() -> Rc<Self> {
        Rc::new(Self {
            table: Table::new(),
            echoes: Cell::new(false),
            closes: Cell::new(false),
            thread: thread::current().id(),
            request: Cell::new(LV2UI_Request_Value {
                handle: ptr::null_mut(),
                request: None,
            }),
            symbols: RefCell::default(),
            calls: RefCell::default(),
            open: Cell::new(None),
        })
    }

    pub fn urid(&self, uri: &[u8]) -> u32 {
        let uri = str::from_utf8(uri).unwrap().trim_end_matches('\0');
        self.table.as_map().map(uri).unwrap().get()
    }

    pub fn map_feature(&self) -> LV2_Feature {
        feature(LV2_URID__map, self.table.as_map().as_raw())
    }

    /// Opens the library's UI number `index`, and returns its widget. A feature in `more` replaces the
    /// host's own of the same URI.
    pub fn open(&self, index: u32, plugin: &str, more: &[LV2_Feature]) -> Option<usize> {
        unsafe extern "C" {
            safe fn lv2ui_descriptor(index: u32) -> Option<&'static LV2UI_Descriptor>;
        }
        let handle = ptr::from_ref(self).cast_mut().cast();
        let port_map = LV2UI_Port_Map {
            handle,
            port_index: Some(port_index),
        };
        let touch = LV2UI_Touch {
            handle,
            touch: Some(touch),
        };
        let subscribe = LV2UI_Port_Subscribe {
            handle,
            subscribe: Some(subscribe),
            unsubscribe: Some(unsubscribe),
        };
        let resize = LV2UI_Resize {
            handle,
            ui_resize: Some(resize),
        };
        let own = [
            self.map_feature(),
            feature(LV2_UI__portMap, &port_map),
            feature(LV2_UI__touch, &touch),
            feature(LV2_UI__portSubscribe, &subscribe),
            feature(LV2_UI__requestValue, self.request.as_ptr()),
            feature(LV2_UI__resize, &resize),
        ];
        let (features, plugin) = (own.into_iter(), CString::new(plugin).unwrap());
        // SAFETY: every feature's URI is a C string.
        let name = |it: &LV2_Feature| unsafe { CStr::from_ptr(it.URI) };
        let features = features.filter(|own| more.iter().all(|it| name(it) != name(own)));
        let features: Vec<_> = features.chain(more.iter().copied()).collect();
        let (descriptor, mut widget) = (lv2ui_descriptor(index)?, ptr::null_mut());
        // SAFETY: the arguments are as the spec has them.
        let ui = unsafe {
            descriptor.instantiate?(
                descriptor,
                plugin.as_ptr(),
                c"/".as_ptr(),
                Some(write),
                handle,
                &mut widget,
                list(&features).as_ptr(),
            )
        };
        // jalv, too, fills this in late.
        self.request.set(LV2UI_Request_Value {
            handle,
            request: Some(request),
        });
        self.open.set((!ui.is_null()).then_some((descriptor, ui)));
        self.open.get().map(|_| widget.addr())
    }

    /// The calls since this was last asked.
    pub fn calls(&self) -> Vec<Call> {
        self.calls.take()
    }

    pub fn tell(&self, symbol: &str, format: u32, bytes: &[u8]) {
        let place = self.symbols.borrow().iter().position(|it| it == symbol);
        self.tell_index(FIRST_PORT + place.unwrap() as u32, format, bytes);
    }

    pub fn tell_index(&self, port: u32, format: u32, bytes: &[u8]) {
        let (descriptor, ui) = self.open.get().unwrap();
        // SAFETY: the UI is open, and the buffer has that size.
        unsafe {
            descriptor.port_event.unwrap()(
                ui,
                port,
                bytes.len() as u32,
                format,
                bytes.as_ptr().cast(),
            )
        }
    }

    /// The UI's handle, and its interface with this URI, which is a `T`.
    pub fn interface<T: Copy>(&self, uri: &[u8]) -> Option<(LV2UI_Handle, T)> {
        let (descriptor, ui) = self.open.get().unwrap();
        // SAFETY: the URI is a C string, and the tests name each interface's own type.
        let data = unsafe {
            descriptor.extension_data?(uri.as_ptr().cast())
                .cast::<T>()
                .as_ref()
        };
        Some((ui, *data?))
    }

    pub fn idle(&self) -> c_int {
        let (ui, interface) = self
            .interface::<LV2UI_Idle_Interface>(LV2_UI__idleInterface)
            .unwrap();
        // SAFETY: the UI is open.
        unsafe { interface.idle.unwrap()(ui) }
    }

    pub fn close(&self) {
        if let Some((descriptor, ui)) = self.open.take() {
            // SAFETY: the UI is open, and is forgotten.
            unsafe { descriptor.cleanup.unwrap()(ui) }
        }
    }
}

impl Drop for Host {
    fn drop(&mut self) {
        self.close();
    }
}
