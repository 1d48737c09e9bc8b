use std::fmt;
use std::marker::PhantomData;

use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_urid::{Map, Urids};

use super::AtomKeys;
use super::description::Ports;
use super::inbox::{Cursor, Inbox};
use crate::{Atom, Payload, Schema};

/// An input of events. In `io` it is [`Events`]. Like every atom port, it requires `urid:map`.
///
/// `AtomIn` yields every atom, and `AtomIn<T>` those that read as `T`. In a plugin that is
/// `sample_accurate`, `run` is called anew at each of them.
pub struct AtomIn<T = Atom<'static>>(PhantomData<fn() -> T>);

// SAFETY: it only reads its one input, and lends that for one piece.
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
        // SAFETY: it is this field's input.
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
            unsafe { inbox.pass_while(schema.types(), |frame, _| frame < cycle.end()) };
        }
    }
}

/// The events of one `run`. Iterating gives `(frame, value)`, in time order.
///
/// The frame counts from the start of this `run`, and is below `io.frames()` unless that is 0. An
/// event that the host stamped too early or too late is moved to the nearest frame that keeps this so.
pub struct Events<'a, T: Payload> {
    cursor: Cursor<'a>,
    start: usize,
    schema: &'a Schema<T>,
}

lv2_core::__opaque_debug!(Events<'_, T> where T: Payload);

impl<'a, T: Payload> Events<'a, T> {
    /// The events that read as `T`.
    #[inline]
    pub fn iter(&self) -> EventIter<'a, T> {
        EventIter(*self)
    }

    /// Every event, whatever its type. Among them are the transport and property messages, where
    /// this port carries those.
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

/// The iterator of [`Events`].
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
