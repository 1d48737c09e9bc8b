//! Notes the calls that a piece of code makes, of those that the audio thread must not.

use std::backtrace::Backtrace;
use std::cell::{Cell, RefCell};

/// The name under which calls to this program's own allocator are noted.
pub(crate) const ALLOCATOR: &str = "the allocator";

/// The calls of one function.
#[derive(Debug)]
pub struct Calls {
    /// Its name.
    pub function: &'static str,
    /// How many there were.
    pub count: usize,
    /// Whether one came from unwinding, which always allocates.
    pub(crate) is_of_panic: bool,
    first: Backtrace,
}

thread_local! {
    static IS_WATCHED: Cell<bool> = const { Cell::new(false) };
    static CALLS: RefCell<Vec<Calls>> = const { RefCell::new(Vec::new()) };
}

pub(crate) fn watch(body: impl FnOnce()) -> Vec<Calls> {
    let was_watched = IS_WATCHED.replace(false);
    let outer = CALLS.take();
    IS_WATCHED.set(true);
    body();
    IS_WATCHED.set(was_watched);
    CALLS.replace(outer)
}

/// Runs the host's own work, which the plugin is not to blame for.
pub(crate) fn unwatched<T>(body: impl FnOnce() -> T) -> T {
    let outer = IS_WATCHED.replace(false);
    let result = body();
    IS_WATCHED.set(outer);
    result
}

#[cfg(any(feature = "heap-check", feature = "tool"))]
#[inline(never)]
pub(crate) fn note_call(function: &'static str) {
    if !IS_WATCHED.replace(false) {
        return;
    }
    let mut all = CALLS.take();
    let is_of_panic = std::thread::panicking();
    if let Some(calls) = all.iter_mut().find(|it| it.function == function) {
        calls.count += 1;
        calls.is_of_panic |= is_of_panic;
    } else {
        // The panic hook may hold the lock that a backtrace takes.
        let first = match is_of_panic {
            true => Backtrace::disabled(),
            false => Backtrace::force_capture(),
        };
        all.push(Calls {
            function,
            count: 1,
            is_of_panic,
            first,
        });
    }
    CALLS.set(all);
    IS_WATCHED.set(true);
}

impl Calls {
    /// The stack of the first call, innermost first, from the plugin's `run` inwards.
    pub fn backtrace(&self) -> Vec<String> {
        plugin_frames(&self.first)
    }
}

/// The first run of frames that lies between two of this crate's, each with its place if known.
pub(crate) fn plugin_frames(backtrace: &Backtrace) -> Vec<String> {
    let mut frames = Vec::<String>::new();
    for line in backtrace.to_string().lines().map(str::trim) {
        match (line.strip_prefix("at "), frames.last_mut()) {
            (Some(place), Some(frame)) => *frame += &format!(" at {place}"),
            _ => frames.extend(line.split_once(": ").map(|(_, name)| name.into())),
        }
    }
    let is_ours = |frame: &String| frame.trim_start_matches('<').starts_with("lv2_test::");
    let mut runs = frames.split(is_ours).skip(1).filter(|it| !it.is_empty());
    runs.next().unwrap_or_default().to_vec()
}

#[cfg(feature = "heap-check")]
mod allocator {
    use std::alloc::{GlobalAlloc, Layout, System};

    use super::{ALLOCATOR, note_call};

    struct Watched;

    #[global_allocator]
    static GLOBAL: Watched = Watched;

    // SAFETY: every call goes on to the system allocator unchanged. Noting one may allocate, but
    // with the watch off, so that goes one call deep.
    unsafe impl GlobalAlloc for Watched {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            note_call(ALLOCATOR);
            // SAFETY: the caller keeps `alloc`'s contract.
            unsafe { System.alloc(layout) }
        }

        unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
            note_call(ALLOCATOR);
            // SAFETY: the caller keeps `dealloc`'s contract, and the memory is the system allocator's.
            unsafe { System.dealloc(memory, layout) }
        }

        unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
            note_call(ALLOCATOR);
            // SAFETY: the caller keeps `realloc`'s contract, and the memory is the system allocator's.
            unsafe { System.realloc(memory, layout, size) }
        }
    }
}
