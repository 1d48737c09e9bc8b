//! The C function `render`, and the memory that it lends the host.

use std::ffi::c_int;
use std::ptr;
use std::sync::Mutex;

use lv2_core::Host;
use lv2_core::extend::{Declaration, with_host};
use lv2_core::sys::LV2_Handle;
use tiny_skia::Pixmap;

use super::{Canvas, Draw};
use crate::publisher::Reader;

/// The most pixels along each side, however much room the host offers.
const LONGEST_SIDE: u32 = 2048;

pub(super) const INTERFACE: Declaration = Declaration::interface(
    "http://harrisonconsoles.com/lv2/inlinedisplay#interface",
    &Interface { render },
);

#[repr(C)]
struct Interface {
    render: unsafe extern "C" fn(LV2_Handle, u32, u32) -> *const Surface,
}

/// A picture in Cairo's ARGB32, where a pixel is a `u32` with premultiplied alpha in its top byte.
#[repr(C)]
struct Surface {
    data: *const u32,
    width: c_int,
    height: c_int,
    stride: c_int,
}

// SAFETY: the pointer is only handed to the host, and points to memory that moves with the surface.
unsafe impl Send for Surface {}

/// What `render` finds through the instance's `Host`. The audio thread never takes its lock.
pub(super) struct Renderer(Mutex<Picture>);

struct Picture {
    /// Draws the latest value, given the width and the greatest height.
    draw: Box<dyn FnMut(u32, u32) -> Option<Canvas> + Send>,
    /// The last one is in use. The extension lets a host keep a pointer until `cleanup`, so one that
    /// has become too small is kept too. Each is at least twice as large as the one before.
    buffers: Vec<Vec<u32>>,
    surface: Option<Surface>,
}

impl Renderer {
    pub(super) fn new<T: Draw>(mut reader: Reader<T>) -> Self {
        let draw = Box::new(move |width, max_height| {
            let mut canvas = Canvas(Pixmap::new(width, T::height(width).max(1).min(max_height))?);
            reader.latest().draw(&mut canvas);
            Some(canvas)
        });
        Self(Mutex::new(Picture {
            draw,
            buffers: Vec::new(),
            surface: None,
        }))
    }
}

impl Picture {
    fn render(&mut self, width: u32, max_height: u32) -> Option<*const Surface> {
        let mut canvas = (self.draw)(width.min(LONGEST_SIDE), max_height.min(LONGEST_SIDE))?;
        let (width, height) = (canvas.0.width() as c_int, canvas.0.height() as c_int);
        let pixels = canvas.pixels_mut();
        if self.buffers.last().is_none_or(|it| it.len() < pixels.len()) {
            self.buffers.push(vec![0; pixels.len().next_power_of_two()]);
        }
        let buffer = self.buffers.last_mut()?;
        for (pixel, &[red, green, blue, alpha]) in buffer.iter_mut().zip(&*pixels) {
            *pixel = u32::from_be_bytes([alpha, red, green, blue]);
        }
        Some(self.surface.insert(Surface {
            data: buffer.as_ptr(),
            width,
            height,
            stride: width * 4,
        }))
    }
}

unsafe extern "C" fn render(handle: LV2_Handle, width: u32, max_height: u32) -> *const Surface {
    // A panic poisons the lock, so it is logged once and not at every redraw.
    let render = |host: &Host| {
        host.shared::<Renderer>()?
            .0
            .lock()
            .ok()?
            .render(width, max_height)
    };
    // SAFETY: the host passes the handle of a live instance.
    let surface = unsafe { with_host(handle, "drawing the inline display", render) };
    surface.flatten().unwrap_or(ptr::null())
}
