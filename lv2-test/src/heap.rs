//! Counts the heap calls that a piece of code makes.

use std::cell::Cell;

/// What a thread did while it was watched.
#[derive(Clone, Copy, Default)]
pub(crate) struct Observed {
    pub(crate) heap_calls: usize,
    pub(crate) has_panicked: bool,
}

thread_local! {
    static WATCH: Cell<Option<Observed>> = const { Cell::new(None) };
}

pub(crate) fn watch(body: impl FnOnce()) -> Observed {
    let outer = WATCH.replace(Some(Observed::default()));
    body();
    WATCH.replace(outer).unwrap_or_default()
}

/// Runs the host's own work, which the plugin is not to blame for.
pub(crate) fn unwatched<T>(body: impl FnOnce() -> T) -> T {
    let outer = WATCH.take();
    let result = body();
    WATCH.set(outer);
    result
}

#[cfg(feature = "heap-check")]
mod allocator {
    use std::alloc::{GlobalAlloc, Layout, System};

    struct Counting;

    #[global_allocator]
    static ALLOCATOR: Counting = Counting;

    fn count() {
        super::WATCH.set(super::WATCH.get().map(|seen| super::Observed {
            heap_calls: seen.heap_calls + 1,
            // Unwinding always allocates, so this sees a panic even where the plugin has no log.
            has_panicked: seen.has_panicked || std::thread::panicking(),
        }));
    }

    // SAFETY: every call goes on to the system allocator unchanged, and counting never allocates.
    unsafe impl GlobalAlloc for Counting {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            count();
            // SAFETY: the caller keeps `alloc`'s contract.
            unsafe { System.alloc(layout) }
        }

        unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
            count();
            // SAFETY: the caller keeps `dealloc`'s contract, and the memory is the system allocator's.
            unsafe { System.dealloc(memory, layout) }
        }

        unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
            count();
            // SAFETY: the caller keeps `realloc`'s contract, and the memory is the system allocator's.
            unsafe { System.realloc(memory, layout, size) }
        }
    }
}
