//! The functions by which a UI calls this host.

use std::cell::RefCell;
use std::ffi::c_void;
use std::slice;

use crate::Pixels;

/// One call of the UI's write function.
pub(crate) struct Write {
    pub(crate) port: usize,
    pub(crate) protocol: u32,
    pub(crate) bytes: Vec<u8>,
}

/// What the UI has handed to the host.
#[derive(Default)]
pub(crate) struct Received {
    pub(crate) writes: RefCell<Vec<Write>>,
    pub(crate) picture: RefCell<Option<Pixels>>,
}

/// # Safety
/// `controller` is a live [`Received`] of this thread, and `buffer` has `size` bytes.
pub(crate) unsafe extern "C" fn write(
    controller: *mut c_void,
    port: u32,
    size: u32,
    protocol: u32,
    buffer: *const c_void,
) {
    if buffer.is_null() {
        return;
    }
    // SAFETY: the caller vouches for both pointers.
    let (received, bytes) = unsafe {
        let bytes = slice::from_raw_parts(buffer.cast::<u8>(), size as usize);
        (&*controller.cast::<Received>(), bytes.to_vec())
    };
    received.writes.borrow_mut().push(Write {
        port: port as usize,
        protocol,
        bytes,
    });
}

/// # Safety
/// `handle` is a live [`Received`] of this thread, and `rgb` has three bytes for each pixel.
pub(crate) unsafe extern "C" fn show(handle: *mut c_void, width: u32, height: u32, rgb: *const u8) {
    // SAFETY: the caller vouches for both pointers.
    let (received, rgb) = unsafe {
        let rgb = slice::from_raw_parts(rgb, 3 * width as usize * height as usize);
        (&*handle.cast::<Received>(), rgb.to_vec())
    };
    let size = [width, height];
    received.picture.replace(Some(Pixels { size, rgb }));
}
