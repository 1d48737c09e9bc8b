//! Tells the user of an error, through the host's log if it has one.

use std::ffi::CString;
use std::fmt::Display;
use std::io::Write;

use crate::Host;
use crate::sys::{LV2_Log_Log, LV2_URID_Map};
use crate::terms::{logs, urid};

/// Reports errors to the host's log, or to standard error where the host has none.
///
/// It allocates and may block, so it is not for the audio thread.
#[derive(Clone, Copy)]
pub struct Reporter {
    plugin: &'static str,
    /// The log, and the URID of `log:Error`.
    log: Option<(LV2_Log_Log, u32)>,
}

// SAFETY: the log spec lets any thread log, and the handle is only passed back to the host.
unsafe impl Send for Reporter {}
// SAFETY: as for `Send`; nothing here changes.
unsafe impl Sync for Reporter {}

impl Reporter {
    pub(crate) fn to_stderr(plugin: &'static str) -> Self {
        Self { plugin, log: None }
    }

    /// # Safety
    /// The host's features have the data that their specs define.
    pub(crate) unsafe fn for_host(host: &Host) -> Self {
        let find_log = || {
            // SAFETY: the data of `log:log` is an `LV2_Log_Log`.
            let log = unsafe { host.feature::<LV2_Log_Log>(logs!("log"))?.read() };
            // SAFETY: the data of `urid:map` is an `LV2_URID_Map`.
            let map = unsafe { host.feature::<LV2_URID_Map>(urid!("map"))?.read() };
            let error = concat!(logs!("Error"), "\0").as_ptr().cast();
            // SAFETY: `map` takes its own handle and a C string, and may be called at instantiation.
            Some((log, unsafe { map.map?(map.handle, error) }))
        };
        Self {
            plugin: host.layout().name(),
            log: find_log(),
        }
    }

    /// Reports one line, which starts with the plugin's name.
    ///
    /// # Safety
    /// The instance that this came from has not been cleaned up, since its log may end with it.
    pub unsafe fn error(&self, message: impl Display) {
        let line = format!("{}: {message}\n", self.plugin).replace('\0', " ");
        if let Some((log, level)) = self.log
            && let Some(printf) = log.printf
            && let Ok(line) = CString::new(line.as_str())
        {
            // SAFETY: the caller keeps the log alive, and the format takes exactly one C string.
            unsafe { printf(log.handle, level, c"%s".as_ptr(), line.as_ptr()) };
        } else {
            // There is nowhere to report a failure to report.
            let _ = std::io::stderr().write_all(line.as_bytes());
        }
    }

    /// Whether errors reach the host, rather than standard error.
    pub(crate) fn has_log(&self) -> bool {
        self.log.is_some_and(|(log, _)| log.printf.is_some())
    }
}

impl Host {
    /// Tells the user of an error, through the host's log or on standard error. Not for the audio
    /// thread.
    pub fn report(&self, message: impl Display) {
        // SAFETY: a `Host` is part of its instance, so the instance is alive.
        unsafe { self.reporter().error(message) }
    }
}
