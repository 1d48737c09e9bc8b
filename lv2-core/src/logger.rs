//! Logging to the host's [log](https://lv2plug.in/ns/ext/log), or to standard error if it has none.

mod line;

use std::ffi::{CStr, CString};
use std::fmt::Display;
use std::io::Write;
use std::marker::PhantomData;

use self::line::Line;
use crate::Host;
use crate::sys::{self, LV2_Log_Log, LV2_URID_Map};
use crate::terms::{logs, urid};

#[derive(Clone, Copy)]
enum Level {
    Error,
    Warning,
    Note,
    Trace,
}

/// The URI of each [`Level`], with its NUL.
const LEVELS: [&[u8]; 4] = [
    sys::LV2_LOG__Error,
    sys::LV2_LOG__Warning,
    sys::LV2_LOG__Note,
    sys::LV2_LOG__Trace,
];

/// Writes messages to the host's log, or to standard error if the host has none. Each message is
/// one line that starts with the plugin's name.
///
/// Any thread may log, but only [`trace`](Self::trace) is safe to call on the audio thread. That is
/// why a logger comes from [`Host::log`], and `run` is not given a `Host`.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// fn check_rate(host: &Host) {
///     if host.sample_rate() < 44_100.0 {
///         host.log().warning("the top band is off at this sample rate");
///     }
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Logger<'a> {
    name: &'static str,
    /// The host's log feature with the URID of each [`Level`], or `None` to write to standard
    /// error.
    log: Option<(LV2_Log_Log, [u32; 4])>,
    host: PhantomData<&'a Host>,
}

// SAFETY: the log spec lets any thread log, and the handle is only passed back to the host.
unsafe impl Send for Logger<'_> {}
// SAFETY: the reasons for `Send` apply, and a logger never changes.
unsafe impl Sync for Logger<'_> {}

impl Logger<'static> {
    pub(crate) fn to_stderr(name: &'static str) -> Self {
        Self {
            name,
            log: None,
            host: PhantomData,
        }
    }

    /// Makes a logger for the host's log feature, or for standard error if that feature is
    /// unusable.
    ///
    /// # Safety
    /// The host's features must have the data that their specs define, and the result must be used
    /// only while the plugin instance lives.
    pub(crate) unsafe fn find(host: &Host) -> Self {
        let find_log = || {
            // SAFETY: the data of `log:log` is an `LV2_Log_Log`.
            let log = unsafe { host.feature::<LV2_Log_Log>(logs!("log"))?.read() };
            // SAFETY: the data of `urid:map` is an `LV2_URID_Map`.
            let map = unsafe { host.feature::<LV2_URID_Map>(urid!("map"))?.read() };
            let (handle, map) = (map.handle, map.map?);
            // SAFETY: `map` takes its own handle and a C string, and may be called at instantiation.
            let levels = LEVELS.map(|uri| unsafe { map(handle, uri.as_ptr().cast()) });
            (log.printf.is_some() && !levels.contains(&0)).then_some((log, levels))
        };
        Self {
            log: find_log(),
            ..Self::to_stderr(host.layout().name())
        }
    }
}

impl Logger<'_> {
    /// Logs a serious failure, which the host should show to the user.
    pub fn error(self, message: impl Display) {
        self.print_uncut(Level::Error, &message);
    }

    /// Logs something unexpected that the plugin can recover from.
    pub fn warning(self, message: impl Display) {
        self.print_uncut(Level::Warning, &message);
    }

    /// Logs an informative message that needs no action.
    pub fn note(self, message: impl Display) {
        self.print_uncut(Level::Note, &message);
    }

    /// Logs a debugging message without allocating, so the audio thread may call it. The line is
    /// cut off at 1,000 bytes. Traces are normally hidden, so if the host has no log they are
    /// dropped instead of going to standard error.
    pub fn trace(self, message: impl Display) {
        if self.reaches_host() {
            let line = Line::new(format_args!("{}: {message}", self.name));
            self.print(Level::Trace, line.as_c_str());
        }
    }

    /// Removes the logger's lifetime, so that an extension can keep it in a field's
    /// [`Link`](crate::extend::Field::Link), which must be `'static`.
    ///
    /// # Safety
    /// The result must not be used after the instance's `cleanup` has returned, since the host may
    /// destroy its log then.
    pub unsafe fn detach(self) -> Logger<'static> {
        Logger {
            name: self.name,
            log: self.log,
            host: PhantomData,
        }
    }

    pub(crate) fn reaches_host(self) -> bool {
        self.log.is_some()
    }

    fn print_uncut(self, level: Level, message: &dyn Display) {
        let line = format!("{}: {message}\n", self.name).replace('\0', " ");
        self.print(level, &CString::new(line).unwrap_or_default());
    }

    fn print(self, level: Level, line: &CStr) {
        if let Some((log, levels)) = self.log
            && let Some(printf) = log.printf
        {
            let level = levels[level as usize];
            // SAFETY: the lifetime keeps the log alive, and the format takes exactly one C string.
            unsafe { printf(log.handle, level, c"%s".as_ptr(), line.as_ptr()) };
        } else {
            // A failure to write is ignored, since there is nowhere left to report it.
            let _ = std::io::stderr().write_all(line.to_bytes());
        }
    }
}
