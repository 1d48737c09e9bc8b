//! How a property is saved and restored.

use lv2_core::Error;
use lv2_core::extend::Setup;
use lv2_state::{Retrieve, Store, Stored};
use lv2_urid::{Map, Urid};

use crate::PropertyKeys;
use crate::kind::Kind;

/// Saves and restores one property under its URI.
pub struct Key<K: Kind> {
    value: Urid,
    keys: &'static PropertyKeys<K>,
    room: usize,
    default: K::Held,
}

impl<K: Kind> Key<K> {
    pub(crate) fn new(keys: &'static PropertyKeys<K>, setup: &mut Setup) -> Result<Self, Error> {
        Ok(Self {
            value: Map::of(setup.host())?.map(&setup.entry().uri().unwrap_or_default())?,
            keys,
            room: K::room(keys, setup)?,
            default: K::first(keys, setup)?,
        })
    }

    fn copy(&self, held: &K::Held) -> K::Held {
        K::hold(K::lend(held), self.room)
    }

    fn read(&self, retrieve: &Retrieve) -> Option<K::Held> {
        let saved = retrieve.retrieve(self.value)?;
        let atom = saved.as_atom(retrieve.types());
        let Some(value) = K::read(atom) else {
            retrieve.log_default(format_args!("it is not a valid <{}>", K::RANGE));
            return None;
        };
        // `admit` refuses only a text that is too long. That is kept whole, since `restore` may allocate.
        let admitted = K::read(atom).and_then(|value| K::admit(value, self.keys));
        Some(K::hold(admitted.unwrap_or(value), self.room))
    }
}

impl<K: Kind> Stored for Key<K> {
    type Snapshot = K::Held;
    type Restored = [K::Held; 2];

    fn blank(&self) -> K::Held {
        self.copy(&self.default)
    }

    fn save(&self, value: &K::Held, store: &Store) -> Result<(), Error> {
        store.store(self.value, |writer| K::write(K::lend(value), writer))
    }

    fn restore(&self, retrieve: &Retrieve) -> (K::Held, [K::Held; 2]) {
        let value = self.read(retrieve).unwrap_or_else(|| self.blank());
        (self.copy(&value), [self.copy(&value), value])
    }
}
