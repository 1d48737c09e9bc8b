//! How a property is saved and restored.

use std::path::PathBuf;

use lv2_core::Error;
use lv2_core::extend::Setup;
use lv2_state::{Retrieve, Store, Stored};
use lv2_urid::{Map, Urid};

use super::search::{asset_of, behind_links, in_bundle};
use crate::PropertyKeys;
use crate::kind::Kind;

pub struct Key<K: Kind> {
    value: Urid,
    /// For a file inside the bundle, the key of its path from there.
    asset: Urid,
    keys: &'static PropertyKeys<K>,
    default: K::Held,
}

impl<K: Kind> Key<K> {
    pub(crate) fn new(keys: &'static PropertyKeys<K>, setup: &Setup) -> Result<Self, Error> {
        let (map, uri) = (
            Map::of(setup.host())?,
            setup.entry().uri().unwrap_or_default(),
        );
        Ok(Self {
            value: map.map(&uri)?,
            // No symbol has a dash, so this is no other field's key.
            asset: map.map(&format!("{uri}-asset"))?,
            keys,
            default: K::first(keys, setup.host())?,
        })
    }

    fn copy(&self, held: &K::Held) -> K::Held {
        K::hold(K::lend(held), self.keys)
    }

    fn read(&self, retrieve: &Retrieve) -> Option<K::Held> {
        let saved = retrieve.retrieve(self.value)?;
        let atom = saved.as_atom(retrieve.types());
        let Some(value) = K::read(atom) else {
            retrieve.log_default(format_args!("it is not a valid <{}>", K::RANGE));
            return None;
        };
        // Only a text that is too long is not admitted, and here there is time to make room for it.
        let admitted = K::read(atom).and_then(|value| K::admit(value, self.keys));
        let mut held = K::hold(admitted.unwrap_or(value), self.keys);
        if let Some(path) = K::path(&mut held).filter(|path| !path.exists())
            && let Some(better) = self
                .moved_asset(retrieve)
                .or_else(|| behind_links(path, retrieve.host()))
        {
            PathBuf::assign(path, &better);
        }
        Some(held)
    }

    /// Where the file is now, if it was in a bundle that has since moved.
    fn moved_asset(&self, retrieve: &Retrieve) -> Option<PathBuf> {
        let saved = retrieve.retrieve(self.asset)?;
        in_bundle(
            saved.as_atom(retrieve.types()).read().ok()?,
            retrieve.host(),
        )
    }
}

impl<K: Kind> Stored for Key<K> {
    type Snapshot = K::Held;
    type Restored = [K::Held; 2];

    fn blank(&self) -> K::Held {
        self.copy(&self.default)
    }

    fn save(&self, value: &K::Held, store: &Store) -> Result<(), Error> {
        store.store(self.value, |writer| K::write(K::lend(value), writer))?;
        match K::path(&mut self.copy(value)).and_then(|path| asset_of(path, store.host())) {
            Some(asset) => store.store(self.asset, |writer| writer.write(&asset)),
            None => Ok(()),
        }
    }

    fn restore(&self, retrieve: &Retrieve) -> (K::Held, [K::Held; 2]) {
        let value = self.read(retrieve).unwrap_or_else(|| self.blank());
        (self.copy(&value), [self.copy(&value), value])
    }
}
