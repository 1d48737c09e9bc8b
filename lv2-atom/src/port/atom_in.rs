use std::fmt;
use std::marker::PhantomData;

use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_urid::{Map, Urids};

use super::AtomKeys;
use super::description::Ports;
use super::inbox::{Cursor, Inbox};
use crate::{Atom, Payload, Schema};

/// An input port that receives a sequence of timed events. In `run`, on the audio thread, its field
/// of `io` is an [`Events`].
///
/// A plain `AtomIn` yields every atom. `AtomIn<T>` yields only those that can be read as a `T`. If
/// the plugin has the key `sample_accurate`, the block is split so that a new call of `run` starts
/// at each of those events.
///
/// Like every atom port, it requires the host feature `urid:map`, without which instantiation
/// fails.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:double")]
/// struct Double {
///     #[port]
///     input: AtomIn<f32>,
///     #[port]
///     output: AtomOut<f32>,
/// }
///
/// impl Process for Double {
///     fn run(&mut self, io: Io<Self>) {
///         for (frame, number) in io.input {
///             io.output.push(frame, 2.0 * number);
///         }
///     }
/// }
///
/// let mut plugin = lv2_test::Instance::new::<Double>();
/// plugin.send("input", 3, 0.25_f32).run(64);
/// assert_eq!(plugin.received::<f32>("output"), [(3, 0.5)]);
/// ```
pub struct AtomIn<T = Atom<'static>>(PhantomData<fn() -> T>);

// SAFETY: the field only reads its one input, and the author borrows that for one call of `run`.
unsafe impl<T: Payload> Field for AtomIn<T> {
    type Keys = AtomKeys;
    type Link = (Inbox, Schema<T>);
    type Io<'a> = Events<'a, T>;

    const KEYS: AtomKeys = AtomKeys::new(Direction::Input);
    const DESCRIPTION: &'static Description = &Ports::<T>::events(Direction::Input);

    fn new(_: &'static AtomKeys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        Ok((
            Self(PhantomData),
            (Inbox::EMPTY, Schema::map(Map::of(setup.host())?)?),
        ))
    }

    #[inline]
    fn begin(&mut self, (inbox, schema): &mut Self::Link, cycle: Cycle) {
        // SAFETY: the pointer is the buffer of this field's atom input.
        unsafe { inbox.begin(cycle.pointer(0), cycle.frames(), schema.types()) }
    }

    #[inline]
    fn enter(&mut self, (inbox, schema): &mut Self::Link, cycle: Cycle) -> usize {
        if !cycle.is_sample_accurate() {
            return usize::MAX;
        }
        // SAFETY: `begin` has started this cycle.
        let mut events = unsafe { inbox.cursor(schema.types()) };
        let next = events.find(|&(frame, atom)| frame > cycle.start() && schema.read(atom).is_ok());
        next.map_or(usize::MAX, |(frame, _)| frame)
    }

    #[inline]
    fn lend<'a>((inbox, schema): &'a mut Self::Link, cycle: Cycle<'a>) -> Events<'a, T> {
        Events {
            // SAFETY: `begin` has started this cycle, and `'a` ends within it.
            cursor: unsafe { inbox.cursor(schema.types()) }.within(cycle),
            start: cycle.start(),
            schema,
        }
    }

    #[inline]
    fn leave(&mut self, (inbox, schema): &mut Self::Link, cycle: Cycle) {
        if !cycle.is_last() {
            // SAFETY: `begin` has started this cycle.
            unsafe { inbox.consume_while(schema.types(), |frame, _| frame < cycle.end()) };
        }
    }
}

/// The events that an [`AtomIn`] port has for one call of `run`, on the audio thread. Iterating
/// over it gives `(frame, value)` pairs in time order. See [`AtomIn`] for an example.
///
/// Each frame is counted from the start of this `run`, and is less than `io.frames()` unless that
/// is 0. If the host stamped an event out of order or outside the block, the event is moved to the
/// nearest frame that keeps these guarantees.
pub struct Events<'a, T: Payload> {
    cursor: Cursor<'a>,
    start: usize,
    schema: &'a Schema<T>,
}

lv2_core::__opaque_debug!(Events<'_, T> where T: Payload);

impl<'a, T: Payload> Events<'a, T> {
    /// Iterates over the events that can be read as a `T`, as `(frame, value)` pairs. Other events
    /// are skipped.
    #[inline]
    pub fn iter(&self) -> EventIter<'a, T> {
        EventIter(*self)
    }

    /// Iterates over all the events, whatever their type, as `(frame, atom)` pairs. That includes
    /// transport and property messages, if the host sends those to this port.
    #[inline]
    pub fn atoms(&self) -> impl Iterator<Item = (usize, Atom<'a>)> + use<'a, T> {
        let mut events = *self;
        std::iter::from_fn(move || events.next_atom())
    }

    #[inline(always)]
    fn next_atom(&mut self) -> Option<(usize, Atom<'a>)> {
        let (frame, atom) = self.cursor.next()?;
        Some((frame - self.start, atom))
    }
}

/// An iterator over the `(frame, value)` pairs of [`Events`], which skips events that cannot be
/// read as a `T`.
pub struct EventIter<'a, T: Payload>(Events<'a, T>);

lv2_core::__opaque_debug!(EventIter<'_, T> where T: Payload);

impl<'a, T: Payload> Iterator for EventIter<'a, T> {
    type Item = (usize, T::Lent<'a>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (frame, atom) = self.0.next_atom()?;
            if let Ok(value) = self.0.schema.read(atom) {
                return Some((frame, value));
            }
        }
    }
}

impl<'a, T: Payload> IntoIterator for Events<'a, T> {
    type Item = (usize, T::Lent<'a>);
    type IntoIter = EventIter<'a, T>;

    #[inline]
    fn into_iter(self) -> EventIter<'a, T> {
        EventIter(self)
    }
}

impl<T: Payload> Clone for Events<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Payload> Copy for Events<'_, T> {}

impl<T> fmt::Debug for AtomIn<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("AtomIn")
    }
}
