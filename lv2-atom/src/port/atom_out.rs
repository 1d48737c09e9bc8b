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

/// An output of events. In `io` it is an [`EventSink`].
///
/// `AtomOut` takes the standard types, and `AtomOut<T>` takes `T`.
pub struct AtomOut<T = Atom<'static>>(PhantomData<fn() -> T>);

pub struct Link<T: Payload> {
    outbox: Rc<Outbox>,
    urids: T::Urids,
}

// SAFETY: it writes to its one output, through an outbox that only links of this instance share.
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
        // Inside an `Option` this field can miss its `end`; one that shares the port never does.
        if Rc::strong_count(&link.outbox) == 1 || !link.outbox.is_open.get() {
            // SAFETY: it is this field's output.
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
        // SAFETY: `begin` has opened it.
        unsafe { link.outbox.close() }
    }

    fn silence(link: &mut Link<T>, cycle: Cycle) {
        // SAFETY: it is this field's output.
        unsafe { link.outbox.silence(cycle.pointer(0)) }
    }
}

/// Takes the events of one `run`, in any order, and sends them in time order.
///
/// Frames count from the start of this `run`, and one beyond the host's block becomes its last.
/// Events on one frame keep their order. An event is sent whole or not at all.
pub struct EventSink<'a, T: Payload> {
    pub(super) outbox: &'a Outbox,
    pub(super) urids: &'a T::Urids,
    piece: Span,
}

lv2_core::__opaque_debug!(EventSink<'_, T> where T: Payload);

impl<T: Payload> EventSink<'_, T> {
    /// Sends an event. Those that had to be left out are counted, and the count is logged when the
    /// host restarts or removes the plugin.
    #[inline(always)]
    pub fn push(&self, frame: usize, value: impl ToAtom<Urids = T::Urids>) {
        if self.try_push(frame, value).is_err() {
            self.outbox.count_loss();
        }
    }

    /// Sends an event, or says why it was left out.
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

    /// Sends the atom of any type that `write` makes, or says why it was left out.
    #[inline(always)]
    pub fn try_push_with(
        &self,
        frame: usize,
        write: impl FnOnce(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), WriteError> {
        // SAFETY: a sink is lent within the cycle whose `begin` opened the outbox.
        unsafe { self.outbox.push(self.piece, frame, write) }
    }
}

impl<T> fmt::Debug for AtomOut<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("AtomOut")
    }
}
