//! What a plugin has saved.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::LazyLock;

use lv2_atom::{AtomBuf, FromAtom, Schema, ToAtom, Types};
use lv2_core::extend::Layout;
use lv2_urid::Urids;

use crate::host::URIDS;

pub(crate) static TYPES: LazyLock<Types> = LazyLock::new(map);

pub(crate) fn map<U: Urids>() -> U {
    U::map(URIDS.as_map()).expect("the table maps any URI without a NUL")
}

/// The URI of the field with this path or symbol. A URI stands for itself.
#[track_caller]
pub(crate) fn uri_of(layout: &'static Layout, name: &str) -> String {
    let mut fields = layout.entries().filter(|entry| entry.resource().is_some());
    match fields.find(|entry| entry.path() == name || entry.symbol() == name) {
        Some(entry) => entry.uri().unwrap_or_default(),
        None if name.contains(':') => name.into(),
        None => panic!("the plugin has no property or state field `{name}`"),
    }
}

/// A plugin's keys and values as the host holds them, without the values of its ports.
///
/// A key is named by its field's path or symbol, or by its URI.
#[derive(Clone)]
pub struct SavedState {
    pub(crate) layout: &'static Layout,
    pub(crate) values: BTreeMap<String, AtomBuf>,
}

impl SavedState {
    /// The value of a key, if it is there and is a `T`.
    #[track_caller]
    pub fn get<'a, T: FromAtom<'a>>(&'a self, key: &str) -> Option<T> {
        let value = self.values.get(&uri_of(self.layout, key))?;
        T::from_atom(value.as_atom(&TYPES), &map()).ok()
    }

    /// Sets a key, to a value of any type.
    #[track_caller]
    pub fn set<T: ToAtom>(&mut self, key: &str, value: T) -> &mut Self {
        let value = map::<Schema<T>>()
            .to_buf(value)
            .expect("the value has a form as an atom");
        self.values.insert(uri_of(self.layout, key), value);
        self
    }

    /// Removes a key.
    #[track_caller]
    pub fn remove(&mut self, key: &str) -> &mut Self {
        self.values.remove(&uri_of(self.layout, key));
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
