//! What every kind of property field does in a cycle.

use std::cell::{Cell, RefCell};
use std::mem::{replace, swap, take};
use std::rc::Rc;

use lv2_core::__private::Access;
use lv2_core::Error;
use lv2_core::extend::{Cycle, Setup};
use lv2_urid::{Map, Urid};

use crate::PropertyKeys;
use crate::dispatch::Dispatcher;
use crate::kind::Kind;
use crate::mirror::{Mirror, Mirrors, TypedValue};

/// The part of a property that is in the author's struct: its current value.
pub(crate) struct Current<K: Kind> {
    pub(crate) held: K::Held,
    pub(crate) keys: &'static PropertyKeys<K>,
    /// The default of a number. The elements of an array share their keys, but not this.
    pub(crate) default: f64,
    /// The property's URID. It differs from the binding's after the author swaps two fields.
    key: Urid,
    pub(crate) changed: bool,
    /// Whether a restore has replaced the value since the last `run`.
    pub(crate) is_restored: bool,
    /// Whether the author has changed the value since the binding last checked.
    pub(crate) is_edited: bool,
}

impl<K: Kind> Current<K> {
    #[inline]
    pub(crate) fn get(&self) -> K::Lent<'_> {
        K::lend(&self.held)
    }

    #[inline]
    pub(crate) fn copy_to(&self, snapshot: &mut K::Held) {
        K::assign(snapshot, self.get());
    }

    #[inline]
    pub(crate) fn set(&mut self, value: K::Lent<'_>) -> bool {
        let admitted = K::admit(value, self.keys);
        admitted
            .map(|value| self.is_edited |= K::assign(&mut self.held, value))
            .is_some()
    }

    /// Answers `lv2_sdk::parameters`. What it sets counts as changed at once, since the code that
    /// follows `changed` does not know of it.
    pub(crate) fn access(&mut self, access: &mut Access) {
        if let Some(value) = access.new.and_then(K::convert) {
            access.is_taken = self.set(value);
            self.changed |= self.is_edited;
        }
        access.number = K::number(&self.held);
    }
}

/// The part of a property that is in the field's link. It keeps the author's value and its mirror
/// the same.
pub struct Binding<K: Kind> {
    mirror: Rc<Mirror<TypedValue<K>>>,
    mirrors: Rc<Mirrors>,
    dispatcher: Option<Box<Dispatcher>>,
    default: f64,
    /// Whether the value has changed in this cycle, other than by a restore.
    is_unsaved: bool,
}

impl<K: Kind> Binding<K> {
    /// # Safety
    /// The field declares `PORTS`, keeps the binding in its link, and passes each of its hooks on.
    pub(crate) unsafe fn new(
        setup: &mut Setup,
        keys: &'static PropertyKeys<K>,
        held: K::Held,
        is_writable: bool,
    ) -> Result<(Current<K>, Self), Error> {
        let key = Map::of(setup.host())?.map(&setup.entry().uri().unwrap_or_default())?;
        let mirrors = setup.local(|_| Ok(Mirrors::default()))?;
        let is_first = mirrors.all.borrow().is_empty();
        // SAFETY: the caller's promise is passed on.
        let dispatcher = is_first.then(|| unsafe { Dispatcher::new(setup, mirrors.clone()) });
        let dispatcher = dispatcher.transpose()?.map(Box::new);
        let room = K::room(keys, setup)?;
        let copy = || K::hold(K::lend(&held), room);
        let value = TypedValue {
            held: RefCell::new(copy()),
            keys,
        };
        let mirror = Rc::new(Mirror {
            key,
            is_writable,
            is_set: Cell::new(false),
            is_unsent: Cell::new(false),
            value,
        });
        mirrors.add(mirror.clone());
        let default = keys.default_number(setup);
        let current = Current {
            held: copy(),
            keys,
            default,
            key,
            changed: true,
            is_restored: false,
            is_edited: false,
        };
        Ok((
            current,
            Self {
                mirror,
                mirrors,
                dispatcher,
                default,
                is_unsaved: false,
            },
        ))
    }

    pub(crate) fn activate(&mut self, current: &mut Current<K>) {
        self.dispatcher.iter_mut().for_each(|it| it.activate());
        current.changed = true;
    }

    /// Returns whether the author has changed the value since the last cycle.
    #[inline]
    pub(crate) fn begin(&mut self, current: &mut Current<K>, cycle: Cycle) -> bool {
        self.dispatcher.iter_mut().for_each(|it| it.begin(cycle));
        // A field of another crate that holds this one may not pass `record_edits` on.
        self.take_edit(current)
    }

    /// Swaps in a restored value, which comes as one copy for the field and one for its mirror.
    pub(crate) fn take_restored(
        &mut self,
        current: &mut Current<K>,
        [own, mirrored]: &mut [K::Held; 2],
    ) {
        swap(&mut current.held, own);
        swap(&mut *self.mirror.value.held.borrow_mut(), mirrored);
        (current.key, current.keys) = (self.mirror.key, self.mirror.value.keys);
        (current.default, current.is_restored) = (self.default, true);
        (current.changed, current.is_edited, self.is_unsaved) = (true, false, false);
        self.mirrors.announce(&*self.mirror);
    }

    /// Returns the frame of the next request, and whether the host has set this property now.
    #[inline]
    pub(crate) fn enter(&mut self, current: &mut Current<K>, cycle: Cycle) -> (usize, bool) {
        let next = self
            .dispatcher
            .as_mut()
            .map_or(usize::MAX, |it| it.enter(cycle));
        let is_set = self.mirror.is_set.take();
        if is_set {
            current.changed |=
                K::assign(&mut current.held, K::lend(&self.mirror.value.held.borrow()));
            self.is_unsaved = true;
        }
        (next, is_set)
    }

    /// Returns whether the author has changed the value.
    #[inline]
    pub(crate) fn leave(&mut self, current: &mut Current<K>) -> bool {
        (current.changed, current.is_restored) = (false, false);
        self.take_edit(current)
    }

    /// Passes a change that the author made on to the mirror and the host. Returns whether there was
    /// one.
    #[inline]
    pub(crate) fn take_edit(&mut self, current: &mut Current<K>) -> bool {
        let is_swapped = replace(&mut current.key, self.mirror.key) != self.mirror.key;
        if !take(&mut current.is_edited) && !is_swapped {
            return false;
        }
        K::assign(&mut self.mirror.value.held.borrow_mut(), current.get());
        self.mirrors.announce(&*self.mirror);
        if self.mirror.value.keys.is_writable {
            self.mirrors.is_state_changed.set(true);
        }
        (current.keys, current.default) = (self.mirror.value.keys, self.default);
        (current.changed, self.is_unsaved) = (true, true);
        true
    }

    /// Returns whether the author has changed the value in `end_run`.
    #[inline]
    pub(crate) fn end(&mut self, current: &mut Current<K>, cycle: Cycle) -> bool {
        let is_edited = self.take_edit(current);
        self.dispatcher.iter_mut().for_each(|it| it.end(cycle));
        is_edited
    }

    /// Returns whether the next save needs a new snapshot.
    #[inline]
    pub(crate) fn take_unsaved(&mut self) -> bool {
        take(&mut self.is_unsaved)
    }

    pub(crate) fn silence(&mut self, cycle: Cycle) {
        self.dispatcher.iter_mut().for_each(|it| it.silence(cycle));
    }
}
