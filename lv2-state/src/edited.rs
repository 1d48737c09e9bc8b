//! Preallocated memory for the copy of a value that the audio thread edits in place.

use std::mem::{MaybeUninit, needs_drop};
use std::ptr;

use lv2_core::__private::touch_pages;

/// An `Option<T>` on the heap that only ever holds a `Copy` type.
///
/// Values are copied straight from heap to heap. Moving one would pass it through the stack, which
/// a large value would overflow.
pub struct Edited<T> {
    /// Space for one value. It is empty if no value will ever be stored here.
    room: Box<[MaybeUninit<T>]>,
    /// Whether a value is stored. If it is true, `T` is `Copy` and the element of `room` is
    /// initialised.
    is_set: bool,
}

impl<T> Edited<T> {
    pub(crate) fn with_room() -> Self {
        let mut room = Box::new_uninit_slice(usize::from(!needs_drop::<T>()));
        touch_pages(&mut *room);
        Self {
            room,
            is_set: false,
        }
    }

    pub(crate) fn without_room() -> Self {
        Self {
            room: Box::default(),
            is_set: false,
        }
    }

    #[inline]
    pub(crate) fn get(&self) -> Option<&T> {
        // SAFETY: see `is_set`.
        self.is_set
            .then(|| unsafe { self.room.get_unchecked(0).assume_init_ref() })
    }

    /// Returns the stored value, after storing a copy of `first` if there was none.
    #[inline]
    pub(crate) fn get_or_copy(&mut self, first: &T) -> &mut T
    where
        T: Copy,
    {
        let room = &mut self.room[0];
        // SAFETY: `T` is `Copy`, the two borrows cannot overlap, and either way the element is then
        // initialised.
        unsafe {
            if !std::mem::replace(&mut self.is_set, true) {
                ptr::copy_nonoverlapping(first, room.as_mut_ptr(), 1);
            }
            room.assume_init_mut()
        }
    }

    #[inline]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        if let Some(value) = other.get() {
            // SAFETY: `other` holds a value, so `T` is `Copy`. The two borrows cannot overlap.
            unsafe { ptr::copy_nonoverlapping(value, self.room[0].as_mut_ptr(), 1) };
        }
        self.is_set = other.is_set;
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.is_set = false;
    }
}
