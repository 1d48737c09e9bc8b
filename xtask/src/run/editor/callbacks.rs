//! The functions that an editor calls on its host, and the data of the host's features.

use std::cell::{Cell, RefCell};
use std::ffi::{c_int, c_void};
use std::{ptr, slice};

use lv2_atom::{Atom, AtomBuf};
use lv2_core::sys::{LV2_Extension_Data_Feature, LV2_Options_Option, LV2UI_Resize};
use lv2_host::{TYPES, data, urid};

use super::library::ExtensionData;
use crate::turtle::expand;

/// What an editor has written to the port with this index.
pub enum Write {
    Control(usize, f32),
    Event(usize, AtomBuf),
}

/// The host's side of one editor. It stays in its box, since the editor keeps pointers into it.
pub struct Controller {
    pub writes: RefCell<Vec<Write>>,
    pub wanted_size: Cell<Option<(u16, u16)>>,
    /// The URID of `atom:eventTransfer`.
    pub event_transfer: u32,
    pub resize: LV2UI_Resize,
    pub data_access: LV2_Extension_Data_Feature,
    pub options: [LV2_Options_Option; 2],
    rate: f32,
}

impl Controller {
    pub fn new(rate: u32, data_access: Option<ExtensionData>) -> Box<Self> {
        let map = |name| urid(&expand(name)).get();
        let end = LV2_Options_Option {
            context: 0,
            subject: 0,
            key: 0,
            size: 0,
            type_: 0,
            value: ptr::null(),
        };
        let mut this = Box::new(Self {
            writes: RefCell::default(),
            wanted_size: Cell::default(),
            event_transfer: map("atom:eventTransfer"),
            resize: LV2UI_Resize {
                handle: ptr::null_mut(),
                ui_resize: Some(resize),
            },
            data_access: LV2_Extension_Data_Feature { data_access },
            options: [end; 2],
            rate: rate as f32,
        });
        this.resize.handle = data(&*this);
        this.options[0] = LV2_Options_Option {
            key: map("param:sampleRate"),
            size: size_of::<f32>() as u32,
            type_: map("atom:Float"),
            value: data(&this.rate),
            ..end
        };
        this
    }
}

/// The editor's `LV2UI_Write_Function`. It ignores protocols other than floats and events.
pub unsafe extern "C" fn write(
    controller: *mut c_void,
    port: u32,
    size: u32,
    protocol: u32,
    buffer: *const c_void,
) {
    if buffer.is_null() {
        return;
    }
    // SAFETY: the editor passes our controller and a buffer of that size, on the UI thread.
    let (controller, bytes) = unsafe {
        let bytes = slice::from_raw_parts(buffer.cast::<u8>(), size as usize);
        (&*controller.cast::<Controller>(), bytes)
    };
    let write = if protocol == controller.event_transfer {
        let atom = Atom::from_bytes(bytes, &TYPES).ok();
        atom.map(|it| Write::Event(port as usize, it.into()))
    } else {
        let float = bytes.try_into().ok().filter(|_| protocol == 0);
        float.map(|it| Write::Control(port as usize, f32::from_ne_bytes(it)))
    };
    controller.writes.borrow_mut().extend(write);
}

unsafe extern "C" fn resize(controller: *mut c_void, width: c_int, height: c_int) -> c_int {
    let (Ok(width @ 1..), Ok(height @ 1..)) = (width.try_into(), height.try_into()) else {
        return 1;
    };
    // SAFETY: the editor passes the feature's handle, which is our controller, on the UI thread.
    let controller = unsafe { &*controller.cast::<Controller>() };
    controller.wanted_size.set(Some((width, height)));
    0
}
