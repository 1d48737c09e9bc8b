//! A copy of each property's value, called its mirror. One dispatcher answers the host for all
//! properties, and it cannot reach the fields in the author's struct, so it reads and writes these.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use lv2_atom::{Atom, WriteError, Writer, Written};
use lv2_urid::Urid;

use crate::PropertyKeys;
use crate::file::status::StatusMirror;
use crate::kind::Kind;

/// All the properties of one instance.
#[derive(Default)]
pub(crate) struct Mirrors {
    /// Sorted by key.
    pub(crate) all: RefCell<Vec<Rc<Mirror<dyn AnyValue>>>>,
    /// The status of each `File`.
    pub(crate) statuses: RefCell<Vec<Rc<StatusMirror>>>,
    /// Whether any value or status has yet to be sent.
    pub(crate) has_unsent: Cell<bool>,
    /// Whether the plugin has changed a saved property, and `state:StateChanged` has yet to be sent.
    pub(crate) is_state_changed: Cell<bool>,
}

impl Mirrors {
    pub(crate) fn add(&self, mirror: Rc<Mirror<dyn AnyValue>>) {
        let mut all = self.all.borrow_mut();
        let place = all.partition_point(|other| other.key.get() < mirror.key.get());
        all.insert(place, mirror);
    }

    pub(crate) fn find(&self, key: Urid) -> Option<Rc<Mirror<dyn AnyValue>>> {
        let all = self.all.borrow();
        let place = all
            .binary_search_by_key(&key.get(), |mirror| mirror.key.get())
            .ok()?;
        Some(all[place].clone())
    }

    /// Queues a `patch:Set` that tells the host this property's value.
    pub(crate) fn announce(&self, mirror: &Mirror<dyn AnyValue>) {
        mirror.is_unsent.set(true);
        self.has_unsent.set(true);
    }

    /// Queues a message that tells editors a file's status.
    pub(crate) fn announce_status(&self, status: &StatusMirror) {
        status.is_unsent.set(true);
        self.has_unsent.set(true);
    }
}

pub(crate) struct Mirror<V: ?Sized> {
    pub(crate) key: Urid,
    pub(crate) is_writable: bool,
    /// Whether the host has set a value that the field has yet to take.
    pub(crate) is_set: Cell<bool>,
    /// Whether a `patch:Set` of the value has yet to be sent.
    pub(crate) is_unsent: Cell<bool>,
    pub(crate) value: V,
}

/// A mirror's value, with its type erased.
pub(crate) trait AnyValue {
    /// Takes the atom's value, and returns false if the property refuses it.
    fn set(&self, atom: Atom) -> bool;
    fn write(&self, writer: Writer) -> Result<Written, WriteError>;
}

pub(crate) struct TypedValue<K: Kind> {
    pub(crate) held: RefCell<K::Held>,
    pub(crate) keys: &'static PropertyKeys<K>,
}

impl<K: Kind> AnyValue for TypedValue<K> {
    fn set(&self, atom: Atom) -> bool {
        let value = K::read(atom).and_then(|value| K::admit(value, self.keys));
        value
            .map(|value| K::assign(&mut self.held.borrow_mut(), value))
            .is_some()
    }

    fn write(&self, writer: Writer) -> Result<Written, WriteError> {
        K::write(K::lend(&self.held.borrow()), writer)
    }
}
