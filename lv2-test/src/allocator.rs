//! The global allocator that notes each heap call in `run`.

use std::alloc::{GlobalAlloc, Layout, System};

use lv2_host::note_call;

const NAME: &str = "the allocator";

struct Watched;

#[global_allocator]
static GLOBAL: Watched = Watched;

// SAFETY: every call goes on to the system allocator unchanged. Noting one may allocate, but with
// the watch off, so that goes one call deep.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note_call(NAME);
        // SAFETY: the caller keeps `alloc`'s contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        note_call(NAME);
        // SAFETY: the caller keeps `dealloc`'s contract, and the memory is the system allocator's.
        unsafe { System.dealloc(memory, layout) }
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        note_call(NAME);
        // SAFETY: the caller keeps `realloc`'s contract, and the memory is the system allocator's.
        unsafe { System.realloc(memory, layout, size) }
    }
}
