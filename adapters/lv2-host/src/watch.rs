//! Records the calls that a plugin must not make on the audio thread. Whoever can see such a call,
//! like a global allocator, reports it with [`note_call`].

use std::backtrace::Backtrace;
use std::cell::{Cell, RefCell};

/// The calls of one function.
#[derive(Debug)]
pub struct Calls {
    /// The function's name.
    pub function: &'static str,
    /// How many calls there were.
    pub count: usize,
    /// Whether one came from unwinding, which always allocates.
    pub is_of_panic: bool,
    first: Backtrace,
}

thread_local! {
    static IS_WATCHED: Cell<bool> = const { Cell::new(false) };
    static CALLS: RefCell<Vec<Calls>> = const { RefCell::new(Vec::new()) };
}

/// Runs `body`, and returns the calls that were noted on this thread meanwhile.
pub fn watch(body: impl FnOnce()) -> Vec<Calls> {
    let was_watched = IS_WATCHED.replace(false);
    let outer = CALLS.take();
    IS_WATCHED.set(true);
    body();
    IS_WATCHED.set(was_watched);
    CALLS.replace(outer)
}

/// Runs the host's own work, which the plugin is not to blame for.
pub fn unwatched<T>(body: impl FnOnce() -> T) -> T {
    let outer = IS_WATCHED.replace(false);
    let result = body();
    IS_WATCHED.set(outer);
    result
}

/// Counts a call of this function, if this thread is inside [`watch`].
#[inline(never)]
pub fn note_call(function: &'static str) {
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

/// The plugin's part of a backtrace, which is the first stretch of frames between two of the host's.
/// Each frame has its file and line, where those are known.
pub fn plugin_frames(backtrace: &Backtrace) -> Vec<String> {
    let mut frames = Vec::<String>::new();
    for line in backtrace.to_string().lines().map(str::trim) {
        match (line.strip_prefix("at "), frames.last_mut()) {
            (Some(place), Some(frame)) => *frame += &format!(" at {place}"),
            _ => frames.extend(line.split_once(": ").map(|(_, name)| name.into())),
        }
    }
    let is_ours = |frame: &String| {
        let name = frame.trim_start_matches('<').split("::").next();
        matches!(name, Some("lv2_host" | "lv2_test" | "cargo_lv2"))
    };
    let mut runs = frames.split(is_ours).skip(1).filter(|it| !it.is_empty());
    runs.next().unwrap_or_default().to_vec()
}
