use std::fmt::Display;

use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup, uri};
use lv2_core::keys::NoKeys;
use lv2_core::{Error, Logger, sys};

/// A `#[host]` field that lets `run` write trace messages to the host's log.
///
/// In `run`, the field of the same name in `io` is a [`Tracer`]. The plugin still loads in a host
/// that has no log, and its traces are then discarded. The [crate's example](crate) shows it in
/// use.
///
/// To log errors, warnings and notes, use [`Host::log`](lv2_core::Host::log) outside the audio
/// thread.
#[derive(Debug)]
#[non_exhaustive]
pub struct Log;

// SAFETY: the field has no port, and `io` borrows its logger only for one call of `run`.
unsafe impl Field for Log {
    type Keys = NoKeys;
    type Link = Logger<'static>;
    type Io<'a> = Tracer<'a>;

    const KEYS: NoKeys = NoKeys::NEW;
    const DESCRIPTION: &'static Description = &Description::nothing().declares(&[
        Declaration::optional_feature(uri(sys::LV2_LOG__log)),
        Declaration::optional_feature(uri(sys::LV2_URID__map)),
    ]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static NoKeys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        // SAFETY: the logger is kept in the field's link, which is dropped with the plugin
        // instance.
        Ok((Self, unsafe { setup.host().log().detach() }))
    }

    #[inline]
    fn lend<'a>(logger: &'a mut Self::Link, _: Cycle<'a>) -> Tracer<'a> {
        Tracer(logger)
    }
}

/// Writes trace messages to the host's log from the audio thread.
///
/// `run` finds one in `io` for a [`Log`] field, as the [crate's example](crate) shows.
#[derive(Clone, Copy, Debug)]
pub struct Tracer<'a>(&'a Logger<'a>);

impl Tracer<'_> {
    /// Logs a debugging message without allocating. A line of over 1,000 bytes is cut, and ends in
    /// `…`.
    ///
    /// If the host has no log, the message is discarded, because writing to standard error could
    /// block the audio thread.
    pub fn trace(self, message: impl Display) {
        self.0.trace(message);
    }
}
