//! Outputs that grow during `run`: the feature of [resize-port](https://lv2plug.in/ns/ext/resize-port).

use lv2_core::Error;
use lv2_core::extend::{Cycle, Declaration, Description, Field, Setup};
use lv2_urid::Map;

use super::resizer::{RESIZE, Resize, Resizer};
use super::{AtomKeys, AtomOut, EventSink, ValueOut};
use crate::layout::WORD;
use crate::{Payload, ToAtom, WriteError, Writer, Written};

/// An [`AtomOut`], a `MidiOut` or a [`ValueOut`] that asks the host for a larger buffer when a
/// value does not fit. In `io` it is a [`ResizableSink`] or a [`ResizableSlot`].
///
/// Where the host lacks `rsz:resize` or refuses, it behaves as the plain port does.
///
/// ```
/// # use lv2_sdk::{atom::Resizable, prelude::*};
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:dump")]
/// struct Dump {
///     #[port]
///     audio: AudioIn,
///     #[port(minimum_size = 4096)]
///     blocks: Resizable<AtomOut>,
/// }
///
/// impl Process for Dump {
///     fn run(&mut self, io: Io<Self>) {
///         io.blocks.push(0, io.audio);
///     }
/// }
/// ```
#[derive(Debug)]
pub struct Resizable<F>(F);

macro_rules! resizable {
    ($port:ident, $io:ident) => {
        // SAFETY: it passes its own cycle on to the port, whose hooks either read the buffer's address
        // anew or keep it in a place that growing updates.
        unsafe impl<T: Payload> Field for Resizable<$port<T>> {
            type Keys = AtomKeys;
            type Link = (<$port<T> as Field>::Link, Resize);
            type Io<'a> = $io<'a, T>;

            const KEYS: AtomKeys = <$port<T>>::KEYS;
            const DESCRIPTION: &'static Description = &<$port<T>>::DESCRIPTION
                .declares(&[Map::REQUIRED, Declaration::optional_feature(RESIZE)]);

            fn new(
                keys: &'static AtomKeys,
                setup: &mut Setup,
            ) -> Result<(Self, Self::Link), Error> {
                let (port, link) = Field::new(keys, setup)?;
                Ok((Self(port), (link, Resize::of(setup))))
            }

            #[inline]
            fn lend<'a>(link: &'a mut Self::Link, cycle: Cycle<'a>) -> $io<'a, T> {
                $io::new(&mut link.0, Resizer(link.1, cycle))
            }

            lv2_core::__forward_hooks!($port<T>, |this| &mut this.0, |link| &mut link.0);
        }
    };
}

resizable!(AtomOut, ResizableSink);
resizable!(ValueOut, ResizableSlot);

/// What `run` gets in `io` for a [`Resizable`] event output: an [`EventSink`] whose buffer grows.
pub struct ResizableSink<'a, T: Payload> {
    sink: EventSink<'a, T>,
    resizer: Resizer<'a>,
}

lv2_core::__opaque_debug!(ResizableSink<'_, T> where T: Payload);

impl<'a, T: Payload> ResizableSink<'a, T> {
    fn new(link: &'a mut <AtomOut<T> as Field>::Link, resizer: Resizer<'a>) -> Self {
        let sink = AtomOut::lend(link, resizer.1);
        Self { sink, resizer }
    }

    /// Sends an event, as [`EventSink::push`] does, and grows the buffer if the event does not fit.
    #[inline]
    pub fn push(&self, frame: usize, value: impl ToAtom<Urids = T::Urids>) {
        if self.try_push(frame, value).is_err() {
            self.sink.outbox.count_loss();
        }
    }

    /// Sends an event or returns why it cannot, as [`EventSink::try_push`] does. It grows the buffer
    /// if the event does not fit.
    #[inline]
    pub fn try_push(
        &self,
        frame: usize,
        value: impl ToAtom<Urids = T::Urids>,
    ) -> Result<(), WriteError> {
        self.try_push_with(frame, |writer| value.to_atom(writer, self.sink.urids))
    }

    /// Sends the atom that `write` makes, as [`EventSink::try_push_with`] does, but
    /// `write` is called again each time that the buffer grows.
    #[inline]
    pub fn try_push_with(
        &self,
        frame: usize,
        mut write: impl FnMut(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), WriteError> {
        loop {
            match self.sink.try_push_with(frame, &mut write) {
                Err(WriteError::NoSpace) if self.grow(WORD) => {}
                result => return result,
            }
        }
    }

    /// Makes room for `bytes` more bytes of events with one request to the host. An event takes 16
    /// bytes, plus its body rounded up to a multiple of 8.
    pub fn reserve(&self, bytes: usize) -> Result<(), WriteError> {
        let lacking = bytes.saturating_sub(self.sink.outbox.free_bytes());
        (lacking == 0 || self.grow(lacking))
            .then_some(())
            .ok_or(WriteError::NoSpace)
    }

    fn grow(&self, least: usize) -> bool {
        // SAFETY: a sink is lent within the cycle whose `begin` opened the outbox of this port.
        unsafe { self.sink.outbox.grow(self.resizer, least) }
    }
}

/// What `run` gets in `io` for a [`Resizable`] value output: a [`ValueSlot`](super::ValueSlot) whose
/// buffer grows.
pub struct ResizableSlot<'a, T: Payload> {
    link: &'a mut <ValueOut<T> as Field>::Link,
    resizer: Resizer<'a>,
}

lv2_core::__opaque_debug!(ResizableSlot<'_, T> where T: Payload);

impl<'a, T: Payload> ResizableSlot<'a, T> {
    fn new(link: &'a mut <ValueOut<T> as Field>::Link, resizer: Resizer<'a>) -> Self {
        Self { link, resizer }
    }

    /// Writes the port's value, as [`ValueSlot::set`](super::ValueSlot::set) does, and grows the
    /// buffer if the value does not fit.
    pub fn set(self, value: T::Lent<'_>) -> Result<(), WriteError> {
        let cycle = self.resizer.1;
        loop {
            let result = ValueOut::lend(self.link, cycle).put(&value);
            if result != Err(WriteError::NoSpace)
                || T::FIXED.is_some()
                || cycle.pointer(0).is_null()
            {
                return result;
            }
            // SAFETY: the slot has ended, and a value port asks for its pointer in each hook.
            let grown = unsafe { self.resizer.grow(self.link.room.bytes, WORD) };
            let (port, bytes) = grown.ok_or(WriteError::NoSpace)?;
            self.link.room = self.link.room.moved(port, bytes);
        }
    }
}
