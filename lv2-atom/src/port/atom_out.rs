use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;

use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_urid::{Map, Urids};

use super::AtomKeys;
use super::description::{NOTIFY, Ports};
use super::outbox::{Outbox, Span};
use super::shared::notify_outbox;
use crate::{Atom, Payload, ToAtom, WriteError, Writer, Written};

/// An output port that sends a sequence of timed events. In `run`, on the audio thread, its field
/// of `io` is an [`EventSink`].
///
/// A plain `AtomOut` accepts values of the standard types, such as `f32` and `&str`. `AtomOut<T>`
/// accepts values of `T`. The port requires the host feature `urid:map`. See
/// [`AtomIn`](crate::AtomIn) for an example.
pub struct AtomOut<T = Atom<'static>>(PhantomData<fn() -> T>);

pub struct Link<T: Payload> {
    outbox: Rc<Outbox>,
    urids: T::Urids,
}

// SAFETY: the field writes only to its one output, through an outbox that is shared only among the
// links of this instance.
unsafe impl<T: Payload> Field for AtomOut<T> {
    type Keys = AtomKeys;
    type Link = Link<T>;
    type Io<'a> = EventSink<'a, T>;

    const KEYS: AtomKeys = AtomKeys::new(Direction::Output);
    const DESCRIPTION: &'static Description = &Ports::<T>::events(Direction::Output);

    fn new(_: &'static AtomKeys, setup: &mut Setup) -> Result<(Self, Link<T>), Error> {
        let map = Map::of(setup.host())?;
        let urids = Urids::map(map)?;
        let is_shared = setup.shared_port(NOTIFY) == Some(setup.own_port());
        let outbox = match is_shared {
            true => notify_outbox(setup)?,
            false => Rc::new(Outbox::new(Urids::map(map)?, setup.entry().symbol(), setup)),
        };
        Ok((Self(PhantomData), Link { outbox, urids }))
    }

    fn activate(&mut self, link: &mut Link<T>) {
        link.outbox.activate();
    }

    #[inline]
    fn begin(&mut self, link: &mut Link<T>, cycle: Cycle) {
        // Open the outbox unless a field that shares it has done so in this cycle. `is_open` can be
        // stale only if nothing shares it: inside an `Option` this field can miss its `end`, but a
        // field that shares the port never does.
        if Rc::strong_count(&link.outbox) == 1 || !link.outbox.is_open.get() {
            // SAFETY: the pointer is the buffer of this field's atom output.
            unsafe { link.outbox.open(cycle.pointer(0)) }
        }
    }

    #[inline]
    fn lend<'a>(link: &'a mut Link<T>, cycle: Cycle<'a>) -> EventSink<'a, T> {
        EventSink {
            outbox: &link.outbox,
            urids: &link.urids,
            piece: Span::of(cycle),
        }
    }

    #[inline]
    fn end(&mut self, link: &mut Link<T>, _: Cycle) {
        // SAFETY: `begin` has opened the outbox in this cycle.
        unsafe { link.outbox.close() }
    }

    fn silence(link: &mut Link<T>, cycle: Cycle) {
        // SAFETY: the pointer is the buffer of this field's atom output.
        unsafe { link.outbox.silence(cycle.pointer(0)) }
    }
}

/// Sends events to an [`AtomOut`] port during one call of `run`, on the audio thread. You may push
/// events in any order, and the host receives them in time order.
///
/// Frames are counted from the start of this `run`. A frame beyond the end of the host's block is
/// moved to that block's last frame. Events on the same frame keep their order. An event is sent
/// either whole or not at all. See [`AtomIn`](crate::AtomIn) for an example.
pub struct EventSink<'a, T: Payload> {
    pub(super) outbox: &'a Outbox,
    pub(super) urids: &'a T::Urids,
    piece: Span,
}

lv2_core::__opaque_debug!(EventSink<'_, T> where T: Payload);

impl<T: Payload> EventSink<'_, T> {
    /// Sends `value` as an event at `frame`. An event that does not fit or is invalid is dropped.
    /// The number of dropped events is logged when the host restarts or removes the plugin.
    #[inline(always)]
    pub fn push(&self, frame: usize, value: impl ToAtom<Urids = T::Urids>) {
        if self.try_push(frame, value).is_err() {
            self.outbox.count_loss();
        }
    }

    /// Sends `value` as an event at `frame`, or returns the reason why it could not be sent.
    #[inline(always)]
    pub fn try_push(
        &self,
        frame: usize,
        value: impl ToAtom<Urids = T::Urids>,
    ) -> Result<(), WriteError> {
        self.try_push_with(
            frame,
            #[inline(always)]
            |writer| value.to_atom(writer, self.urids),
        )
    }

    /// Sends the atom that the closure `write` writes, which may be of any type, as an event at
    /// `frame`. Returns the reason if it could not be sent.
    #[inline(always)]
    pub fn try_push_with(
        &self,
        frame: usize,
        write: impl FnOnce(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), WriteError> {
        // SAFETY: a sink exists only within the cycle whose `begin` opened the outbox.
        unsafe { self.outbox.push(self.piece, frame, write) }
    }
}

impl<T> fmt::Debug for AtomOut<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("AtomOut")
    }
}
