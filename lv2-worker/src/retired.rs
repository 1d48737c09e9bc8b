//! Carries a value of any type to the worker thread, where it is dropped. The value is stored inline,
//! so that the audio thread need not allocate.

use std::mem::MaybeUninit;

type Space = MaybeUninit<[u128; 4]>;

pub(crate) struct Retired {
    space: Space,
    drop: unsafe fn(*mut Space),
}

impl Retired {
    /// The bound `Send` is what makes `Retired`, whose fields are plain data, safe to send.
    pub(crate) fn new<T: Send + 'static>(value: T) -> Self {
        const {
            assert!(
                size_of::<T>() <= size_of::<Space>() && align_of::<T>() <= align_of::<Space>(),
                "a retired value has at most 64 bytes of its own; keep a larger one in a `Box`"
            );
        }
        unsafe fn drop<T>(space: *mut Space) {
            // SAFETY: the caller passes the space that `new::<T>` filled, once.
            unsafe { space.cast::<T>().drop_in_place() }
        }
        let mut space = Space::uninit();
        // SAFETY: the assertion shows that the space is large enough and aligned.
        unsafe { space.as_mut_ptr().cast::<T>().write(value) };
        Self {
            space,
            drop: drop::<T>,
        }
    }
}

impl Drop for Retired {
    fn drop(&mut self) {
        // SAFETY: the function and the space were made together, and nothing has taken the value.
        unsafe { (self.drop)(&mut self.space) }
    }
}
