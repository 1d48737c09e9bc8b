//! The host's side of Ardour's inline display and midnam, and of KXStudio's programs.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::marker::PhantomData;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Weak};

use lv2_core::sys::LV2_Handle;

use crate::Instance;

/// The URI of the inline display's interface.
pub const INLINE_DISPLAY: &str = "http://harrisonconsoles.com/lv2/inlinedisplay#interface";
/// The URI of the feature with which a plugin asks for a redraw.
pub const QUEUE_DRAW: &str = "http://harrisonconsoles.com/lv2/inlinedisplay#queue_draw";
/// The URI of midnam's interface.
pub const MIDNAM: &str = "http://ardour.org/lv2/midnam#interface";
/// The URI of the feature with which a plugin says that its names have changed.
pub const MIDNAM_UPDATE: &str = "http://ardour.org/lv2/midnam#update";
/// The URI of the programs interface.
pub const PROGRAMS: &str = "http://kxstudio.sf.net/ns/lv2ext/programs#Interface";

/// Counts a plugin's calls of `queue_draw` or of `update`. It starts with the C struct of either.
#[repr(C)]
pub(crate) struct Counter {
    handle: *const Self,
    call: unsafe extern "C" fn(*mut c_void),
    count: AtomicUsize,
}

// SAFETY: the handle points to this struct, in which only an atomic changes.
unsafe impl Send for Counter {}
// SAFETY: as for `Send`.
unsafe impl Sync for Counter {}

impl Counter {
    pub(crate) fn new() -> Arc<Self> {
        unsafe extern "C" fn call(handle: *mut c_void) {
            // SAFETY: the plugin passes the feature's own handle.
            unsafe { &*handle.cast::<Counter>() }
                .count
                .fetch_add(1, Relaxed);
        }
        Arc::new_cyclic(|this: &Weak<Self>| Self {
            handle: this.as_ptr(),
            call,
            count: AtomicUsize::new(0),
        })
    }
}

#[repr(C)]
struct Display {
    render: Option<unsafe extern "C" fn(LV2_Handle, u32, u32) -> *const Surface>,
}

#[repr(C)]
struct Surface {
    data: *const u8,
    width: c_int,
    height: c_int,
    stride: c_int,
}

type GetText = Option<unsafe extern "C" fn(LV2_Handle) -> *mut c_char>;

#[repr(C)]
struct Midnam {
    midnam: GetText,
    model: GetText,
    free: Option<unsafe extern "C" fn(*mut c_char)>,
}

#[repr(C)]
struct Programs {
    get_program: Option<unsafe extern "C" fn(LV2_Handle, u32) -> *const ProgramDescriptor>,
    select_program: Option<unsafe extern "C" fn(LV2_Handle, u32, u32)>,
}

#[repr(C)]
struct ProgramDescriptor {
    bank: u32,
    program: u32,
    name: *const c_char,
}

/// One entry in a plugin's list of programs.
#[derive(Debug)]
pub struct Program {
    /// The number of its bank.
    pub bank: u32,
    /// Its number within the bank.
    pub program: u32,
    /// Its name, or `None` if the plugin gave a null pointer.
    pub name: Option<String>,
}

/// Calls the three interfaces of an instance. A call of one that the plugin lacks does nothing.
pub struct Extensions<'a> {
    handle: LV2_Handle,
    display: Option<&'static Display>,
    midnam: Option<&'static Midnam>,
    programs: Option<&'static Programs>,
    instance: PhantomData<&'a mut Instance>,
}

// SAFETY: none of the interfaces is tied to one thread.
unsafe impl Send for Extensions<'_> {}

impl Instance {
    /// The plugin's interfaces. This connects the controls, since selecting a program writes to them.
    pub fn extensions(&mut self) -> Extensions<'_> {
        self.connect_controls();
        // SAFETY: each URI defines the struct that is asked for.
        unsafe {
            Extensions {
                handle: self.raw.handle,
                display: self.raw.interface(INLINE_DISPLAY),
                midnam: self.raw.interface(MIDNAM),
                programs: self.raw.interface(PROGRAMS),
                instance: PhantomData,
            }
        }
    }

    /// How many times the plugin has asked for its inline display to be redrawn.
    pub fn redraws(&self) -> usize {
        self.services.redraws.count.load(Relaxed)
    }

    /// How many times the plugin has said that its MIDI names have changed.
    pub fn name_updates(&self) -> usize {
        self.services.name_updates.count.load(Relaxed)
    }
}

impl Extensions<'_> {
    /// Ends the borrow, so that another thread can make the calls while the instance runs.
    ///
    /// # Safety
    /// The instance outlives the result, and is neither restarted nor given other extension calls
    /// meanwhile. If a program is selected, the host itself does not read its control inputs meanwhile.
    pub unsafe fn detach(self) -> Extensions<'static> {
        Extensions {
            handle: self.handle,
            display: self.display,
            midnam: self.midnam,
            programs: self.programs,
            instance: PhantomData,
        }
    }

    /// The inline display's rows of premultiplied red, green, blue and alpha. There are none if the
    /// plugin gives no picture. The error says what is wrong with a picture that cannot be read.
    pub fn render(&mut self, width: u32, max_height: u32) -> Result<Vec<Vec<[u8; 4]>>, String> {
        // SAFETY: the handle is live, and the result is null or valid until the next call.
        let call = |render: unsafe extern "C" fn(_, _, _) -> *const Surface| unsafe {
            render(self.handle, width, max_height).as_ref()
        };
        let Some(&Surface {
            data,
            width,
            height,
            stride,
        }) = self.display.and_then(|it| it.render).and_then(call)
        else {
            return Ok(Vec::new());
        };
        if data.is_null() || width < 0 || height < 0 || stride / 4 < width {
            let data = if data.is_null() { "no" } else { "its" };
            return Err(format!(
                "is {width} by {height} pixels, with {data} data in rows of {stride} bytes"
            ));
        }
        let pixel = |x: usize, y: usize| {
            // SAFETY: the surface has `height` rows of `stride` bytes, each with `width` pixels.
            let pixel = unsafe {
                data.add(y * stride as usize + x * 4)
                    .cast::<u32>()
                    .read_unaligned()
            };
            pixel.rotate_left(8).to_be_bytes()
        };
        let row = |y| (0..width as usize).map(|x| pixel(x, y)).collect();
        Ok((0..height as usize).map(row).collect())
    }

    /// The bytes of the MIDI name document, if the plugin gives one.
    pub fn midnam(&mut self) -> Option<Vec<u8>> {
        self.text(self.midnam?.midnam)
    }

    /// The bytes of the model by which the host finds that document, if the plugin gives one.
    pub fn midnam_model(&mut self) -> Option<Vec<u8>> {
        self.text(self.midnam?.model)
    }

    fn text(&mut self, get: GetText) -> Option<Vec<u8>> {
        // SAFETY: the handle is live, and the result is null or a C string that is freed once. Ardour
        // passes a null pointer to `free` too.
        unsafe {
            let text = get?(self.handle);
            let copy = (!text.is_null()).then(|| CStr::from_ptr(text).to_bytes().to_vec());
            self.midnam?.free.inspect(|free| free(text));
            copy
        }
    }

    /// The program at `index` in the plugin's list, or `None` past its end.
    pub fn program(&mut self, index: u32) -> Option<Program> {
        // SAFETY: the handle is live, and the result is null or valid until the next call.
        let found = unsafe { self.programs?.get_program?(self.handle, index).as_ref() }?;
        // SAFETY: a name that is not null is a C string, and is valid for as long.
        let name = (!found.name.is_null()).then(|| unsafe { CStr::from_ptr(found.name) });
        Some(Program {
            bank: found.bank,
            program: found.program,
            name: name.map(|it| it.to_string_lossy().into()),
        })
    }

    /// Selects a program, which may write to the control inputs.
    pub fn select_program(&mut self, bank: u32, program: u32) {
        if let Some(select) = self.programs.and_then(|it| it.select_program) {
            // SAFETY: the handle is live, and the controls are connected.
            unsafe { select(self.handle, bank, program) };
        }
    }
}
