//! Making values that are too large for the stack of a host's thread.

use std::mem::MaybeUninit;
use std::{panic, ptr, thread};

use crate::Error;

/// The largest value that is made on the caller's own stack.
const SMALL: usize = 8 * 1024;

/// Calls `make`, which builds a value of `size` bytes and returns it on the heap. Not for the audio
/// thread.
///
/// Rust builds a value on the stack, and may copy it there many times. So a large one is made on a
/// thread of its own, for which the caller waits. A panic is passed on.
#[inline(always)]
pub fn with_stack_for<R: Send>(
    size: usize,
    make: impl FnOnce() -> Result<R, Error> + Send,
) -> Result<R, Error> {
    let (mut make, mut made) = (Some(make), None);
    // Called through a pointer, so that its frame cannot become part of the caller's.
    let call: &mut (dyn FnMut() + Send) = &mut || made = make.take().map(|make| make());
    if size <= SMALL {
        call();
    } else {
        on_new_thread(size, call)?;
    }
    made.expect("it has been called")
}

#[inline(never)]
fn on_new_thread(size: usize, call: &mut (dyn FnMut() + Send)) -> Result<(), Error> {
    const BASE: usize = 2 << 20;
    // An unoptimised build makes several copies for each level of groups and arrays. Only what is
    // used takes memory, but a 32-bit host may lack the addresses, so less is tried too.
    let mut copies = 64;
    loop {
        let stack = size.saturating_mul(copies).saturating_add(BASE);
        let builder = thread::Builder::new().stack_size(stack.min(isize::MAX as usize));
        let ended = thread::scope(|scope| {
            let thread = builder.spawn_scoped(scope, &mut *call)?;
            std::io::Result::Ok(thread.join())
        });
        match ended {
            Ok(Ok(())) => return Ok(()),
            Ok(Err(payload)) => panic::resume_unwind(payload),
            Err(_) if copies > 16 => copies /= 2,
            Err(error) => {
                return Err(Error::new(format_args!(
                    "there is no memory to build a value of {size} bytes ({error}); keep large buffers in a `Vec`"
                )));
            }
        }
    }
}

/// Has the system give the value its memory now. It otherwise does so at the first use of each
/// page, which would be on the audio thread.
#[inline]
pub fn touch_pages<T: ?Sized>(value: &mut T) {
    const SMALLEST_PAGE: usize = 4096;
    let Some(last) = size_of_val(value).checked_sub(1) else {
        return;
    };
    let start = ptr::from_mut(value).cast::<MaybeUninit<u8>>();
    for page in 0..=last.div_ceil(SMALLEST_PAGE) {
        // SAFETY: the byte is within the value, which is borrowed uniquely, and keeps its content.
        unsafe {
            let byte = start.add((page * SMALLEST_PAGE).min(last));
            byte.write_volatile(byte.read_volatile());
        }
    }
}
