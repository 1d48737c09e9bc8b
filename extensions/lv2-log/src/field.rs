use std::fmt::Display;

use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup, uri};
use lv2_core::keys::NoKeys;
use lv2_core::{Error, Logger, sys};

/// A `#[host]` field that asks for the host's log. In `io` it is a [`Tracer`].
///
/// Off the audio thread, [`Host::log`](lv2_core::Host::log) gives the other levels.
#[derive(Debug)]
#[non_exhaustive]
pub struct Log;

// SAFETY: it has no port, and lends its logger for one piece.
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
        // SAFETY: a link ends with its instance.
        Ok((Self, unsafe { setup.host().log().detach() }))
    }

    #[inline]
    fn lend<'a>(logger: &'a mut Self::Link, _: Cycle<'a>) -> Tracer<'a> {
        Tracer(logger)
    }
}

/// The part of the log that the audio thread may use.
#[derive(Clone, Copy, Debug)]
pub struct Tracer<'a>(&'a Logger<'a>);

impl Tracer<'_> {
    /// Logs for debugging, without allocating: the line is cut with `…` at 1,000 bytes. Where the host
    /// has no log it does nothing, since writing to standard error could block.
    pub fn trace(self, message: impl Display) {
        self.0.trace(message);
    }
}
