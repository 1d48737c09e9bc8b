//! What a plugin has saved.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use lv2_atom::{AtomBuf, FromAtom, ToAtom};

use crate::description::Description;
use crate::urids::{TYPES, map, to_atom};

/// A plugin's keys and values as the host holds them, without the values of its ports.
///
/// A key is named by its field's path or symbol, or by its URI.
#[derive(Clone)]
pub struct SavedState {
    pub(crate) description: Arc<Description>,
    pub(crate) values: BTreeMap<String, AtomBuf>,
}

impl SavedState {
    /// The value of a key, if it is there and is a `T`.
    #[track_caller]
    pub fn get<'a, T: FromAtom<'a>>(&'a self, key: &str) -> Option<T> {
        let value = self.values.get(&self.description.uri_of(key))?;
        T::from_atom(value.as_atom(&TYPES), &map()).ok()
    }

    /// Sets a key, to a value of any type.
    #[track_caller]
    pub fn set<T: ToAtom>(&mut self, key: &str, value: T) -> &mut Self {
        self.values
            .insert(self.description.uri_of(key), to_atom(value));
        self
    }

    /// Removes a key.
    #[track_caller]
    pub fn remove(&mut self, key: &str) -> &mut Self {
        self.values.remove(&self.description.uri_of(key));
        self
    }

    /// Removes every key. Restoring that resets the plugin.
    pub fn clear(&mut self) -> &mut Self {
        self.values.clear();
        self
    }

    /// The URI of every key, in order.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.values.keys().map(String::as_str)
    }
}

impl PartialEq for SavedState {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values
    }
}

impl fmt::Debug for SavedState {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let values = self
            .values
            .iter()
            .map(|(key, value)| (key, value.as_atom(&TYPES)));
        formatter.debug_map().entries(values).finish()
    }
}
