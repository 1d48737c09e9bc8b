//! The host's [log](https://lv2plug.in/ns/ext/log), or standard error where it has none.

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

/// The host's log, or standard error where the host has none. Each message is one line that starts
/// with the plugin's name.
///
/// Any thread may use it, but only [`trace`](Self::trace) suits the audio thread. So it comes from
/// [`Host::log`], and `run` is never given a `Host`.
#[derive(Clone, Copy, Debug)]
pub struct Logger<'a> {
    name: &'static str,
    /// The log, and the URID of each level.
    log: Option<(LV2_Log_Log, [u32; 4])>,
    host: PhantomData<&'a Host>,
}

// SAFETY: the log spec lets any thread log, and the handle is only passed back to the host.
unsafe impl Send for Logger<'_> {}
// SAFETY: as for `Send`; nothing here changes.
unsafe impl Sync for Logger<'_> {}

impl Logger<'static> {
    pub(crate) fn to_stderr(name: &'static str) -> Self {
        Self {
            name,
            log: None,
            host: PhantomData,
        }
    }

    /// # Safety
    /// The host's features have the data that their specs define, and the result is used only while
    /// its instance lives.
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
        self.whole(Level::Error, &message);
    }

    /// Logs something unexpected that the plugin can get past.
    pub fn warning(self, message: impl Display) {
        self.whole(Level::Warning, &message);
    }

    /// Logs something that may be useful to know.
    pub fn note(self, message: impl Display) {
        self.whole(Level::Note, &message);
    }

    /// Logs for debugging, without allocating: the line is cut at 1,000 bytes. Traces are normally
    /// hidden, so they never go to standard error.
    pub fn trace(self, message: impl Display) {
        if self.reaches_host() {
            let line = Line::new(format_args!("{}: {message}", self.name));
            self.print(Level::Trace, line.as_c_str());
        }
    }

    /// For extensions: a logger for a field's link, which cannot name its instance's lifetime.
    ///
    /// # Safety
    /// The result is used only until the host's `cleanup` returns, since the log may end then.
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

    fn whole(self, level: Level, message: &dyn Display) {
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
            // There is nowhere to report a failure to report.
            let _ = std::io::stderr().write_all(line.to_bytes());
        }
    }
}
