use std::fmt::Display;
use std::io::Write;
use std::marker::PhantomData;

use lv2_core::Host;
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Log_Log};
use lv2_urid::{Map, Urid};

use crate::line::Line;

pub(crate) const FEATURE: &str = uri(sys::LV2_LOG__log);

#[derive(Clone, Copy)]
enum Level {
    Error,
    Warning,
    Note,
    Trace,
}

/// The host's log at every level, or standard error where the host has none.
///
/// It may block, so it is made from a [`Host`], which `run` is never given.
#[derive(Clone, Copy, Debug)]
pub struct Logger<'a> {
    name: &'a str,
    /// The log, and the URID of each level.
    log: Option<(LV2_Log_Log, [Urid; 4])>,
    host: PhantomData<&'a Host>,
}

impl<'a> Logger<'a> {
    /// The log of a plugin's host.
    pub fn of(host: &'a Host) -> Self {
        // SAFETY: this feature's data is an `LV2_Log_Log` that lasts as long as the instance.
        unsafe {
            let log = host.feature(FEATURE).map(|log| log.as_ref());
            Self::from_raw(host.layout().name(), log, Map::of(host).ok())
        }
    }

    /// A log from raw features, as an editor gets them. Each line starts with `name`.
    ///
    /// # Safety
    /// For `'a`, the log's `printf`, if any, must be callable with its handle.
    pub unsafe fn from_raw(name: &'a str, log: Option<&LV2_Log_Log>, map: Option<Map<'_>>) -> Self {
        let levels = || {
            let level = |level| map?.map(uri(level)).ok();
            Some([
                level(sys::LV2_LOG__Error)?,
                level(sys::LV2_LOG__Warning)?,
                level(sys::LV2_LOG__Note)?,
                level(sys::LV2_LOG__Trace)?,
            ])
        };
        let log = log
            .filter(|log| log.printf.is_some())
            .and_then(|log| Some((*log, levels()?)));
        Self {
            name,
            log,
            host: PhantomData,
        }
    }

    /// Logs a serious failure, which the host should show to the user.
    pub fn error(&self, message: impl Display) {
        self.log(Level::Error, &message);
    }

    /// Logs something unexpected that the plugin can get past.
    pub fn warning(&self, message: impl Display) {
        self.log(Level::Warning, &message);
    }

    /// Logs something that may be useful to know.
    pub fn note(&self, message: impl Display) {
        self.log(Level::Note, &message);
    }

    /// Logs for debugging. Traces are normally hidden, so they never go to standard error.
    pub fn trace(&self, message: impl Display) {
        if self.log.is_some() {
            self.log(Level::Trace, &message);
        }
    }

    /// For the link of a field, which cannot name its instance's lifetime.
    ///
    /// # Safety
    /// The result is used only while the instance lives.
    pub(crate) unsafe fn of_instance(host: &Host) -> Logger<'static> {
        Logger {
            name: host.layout().name(),
            log: Logger::of(host).log,
            host: PhantomData,
        }
    }

    fn log(&self, level: Level, message: &dyn Display) {
        let line = Line::new(format_args!("{}: {message}", self.name));
        let line = line.as_c_str();
        if let Some((
            LV2_Log_Log {
                handle,
                printf: Some(printf),
                ..
            },
            levels,
        )) = self.log
        {
            // SAFETY: `from_raw` vouches for the function, and the format takes exactly one C string.
            unsafe {
                printf(
                    handle,
                    levels[level as usize].get(),
                    c"%s".as_ptr(),
                    line.as_ptr(),
                )
            };
        } else {
            // There is nowhere to report a failure to report.
            let _ = std::io::stderr().write_all(line.to_bytes());
        }
    }
}
