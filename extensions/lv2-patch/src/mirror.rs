//! Copies of the properties' values, through which one dispatcher answers for fields that it cannot reach.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use lv2_atom::{Atom, WriteError, Writer, Written};
use lv2_urid::Urid;

use crate::PropertyKeys;
use crate::kind::Kind;

/// All the properties of one instance.
#[derive(Default)]
pub(crate) struct Mirrors {
    /// Sorted by key.
    pub(crate) all: RefCell<Vec<Rc<Mirror<dyn Reflection>>>>,
    /// Whether any has a value that the host has yet to hear.
    pub(crate) has_news: Cell<bool>,
    /// Whether the plugin has changed one that is saved, and the host has yet to hear that.
    pub(crate) is_state_changed: Cell<bool>,
}

impl Mirrors {
    pub(crate) fn add(&self, mirror: Rc<Mirror<dyn Reflection>>) {
        let mut all = self.all.borrow_mut();
        let place = all.partition_point(|other| other.key.get() < mirror.key.get());
        all.insert(place, mirror);
    }

    pub(crate) fn find(&self, key: Urid) -> Option<Rc<Mirror<dyn Reflection>>> {
        let all = self.all.borrow();
        let place = all
            .binary_search_by_key(&key.get(), |mirror| mirror.key.get())
            .ok()?;
        Some(all[place].clone())
    }

    /// Queues a `patch:Set` that tells the host this property's value.
    pub(crate) fn announce(&self, mirror: &Mirror<dyn Reflection>) {
        mirror.is_news.set(true);
        self.has_news.set(true);
    }
}

pub(crate) struct Mirror<V: ?Sized> {
    pub(crate) key: Urid,
    pub(crate) is_writable: bool,
    /// Whether the host has set a value that the field has yet to take.
    pub(crate) is_set: Cell<bool>,
    pub(crate) is_news: Cell<bool>,
    pub(crate) value: V,
}

/// A value of any sort.
pub(crate) trait Reflection {
    /// Takes the atom's value if the property may have it.
    fn set(&self, atom: Atom) -> bool;
    fn write(&self, writer: Writer) -> Result<Written, WriteError>;
}

pub(crate) struct Reflected<K: Kind> {
    pub(crate) held: RefCell<K::Held>,
    pub(crate) keys: &'static PropertyKeys<K>,
}

impl<K: Kind> Reflection for Reflected<K> {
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
