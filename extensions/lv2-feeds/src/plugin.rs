//! The plugin's end of the protocol, which runs on the audio thread and in the host's worker.

mod channel;
mod download;
mod editors;
mod upload;

pub(crate) use channel::Channel;
pub(crate) use download::Download;
pub(crate) use upload::Upload;

use std::panic::{AssertUnwindSafe, catch_unwind};

use lv2_core::{Error, Host};

/// Runs the author's conversion of a value in the worker, and logs its error or its panic.
fn attempt<T>(host: &Host, what: &str, convert: impl FnOnce() -> Result<T, Error>) -> Option<T> {
    let result = catch_unwind(AssertUnwindSafe(convert));
    let result = result.unwrap_or_else(|_| Err(Error::new("its conversion panicked")));
    let report = |error| host.log().error(format_args!("{what}: {error}"));
    result.map_err(report).ok()
}
