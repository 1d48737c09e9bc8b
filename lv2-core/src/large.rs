//! Builds values that are too large for the stack of a host's thread.

use std::mem::MaybeUninit;
use std::{panic, ptr, thread};

use crate::Error;

/// The size in bytes of the largest value that is built on the caller's own stack.
const SMALL: usize = 8 * 1024;

/// Calls `make` with enough stack to build a value of `size` bytes, which `make` should return on
/// the heap. Do not call this on the audio thread.
///
/// Rust builds a value on the stack, and may copy it there many times. So if `size` is large,
/// `make` runs on a new thread with a large stack while the caller waits. A panic in `make` is
/// passed on to the caller.
#[inline(always)]
pub fn with_stack_for<R: Send>(
    size: usize,
    make: impl FnOnce() -> Result<R, Error> + Send,
) -> Result<R, Error> {
    let (mut make, mut made) = (Some(make), None);
    // `make` is called through a pointer, so that its stack frame cannot be inlined into the
    // caller's.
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
    // An unoptimised build makes several copies of the value for each level of groups and arrays.
    // Unused stack costs no memory, but a 32-bit host may lack the address space, so smaller stacks
    // are tried if the first fails.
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

/// Writes to every memory page of `value` without changing it, so that the system allocates the
/// pages now. Otherwise the first use of each page would cause a page fault on the audio thread.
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
