//! What a plugin has saved.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, OnceLock};

use lv2_atom::{AtomBuf, FromAtom, ToAtom};

use crate::description::Description;
use crate::urids::{TYPES, URIDS, map};

/// What a plugin has saved, without the values of its ports.
///
/// A key is named by its field's path or symbol, or by its URI. Each value is shown as the atom that
/// a preset would have for it, whatever the stored format is. Paths are as the host has mapped them.
#[derive(Clone)]
pub struct SavedState {
    pub(crate) description: Arc<Description>,
    /// As the host holds them.
    pub(crate) values: BTreeMap<String, AtomBuf>,
    unpacked: OnceLock<BTreeMap<String, AtomBuf>>,
}

impl SavedState {
    pub(crate) fn new(description: Arc<Description>, values: BTreeMap<String, AtomBuf>) -> Self {
        Self {
            description,
            values,
            unpacked: OnceLock::new(),
        }
    }

    fn unpacked(&self) -> &BTreeMap<String, AtomBuf> {
        self.unpacked.get_or_init(|| {
            lv2_state::__unpack(&self.values, URIDS.as_map()).expect("the table maps any URI")
        })
    }

    /// The values to change, which from then on are held as those of a preset.
    fn edit(&mut self) -> &mut BTreeMap<String, AtomBuf> {
        self.unpacked();
        self.values = self.unpacked.take().unwrap_or_default();
        &mut self.values
    }

    /// The value of a key, if it is there and is a `T`.
    #[track_caller]
    pub fn get<'a, T: FromAtom<'a>>(&'a self, key: &str) -> Option<T> {
        let value = self.unpacked().get(&self.description.uri_of(key))?;
        T::from_atom(value.as_atom(&TYPES), &map()).ok()
    }

    /// Sets a key, to a value of any type.
    #[track_caller]
    pub fn set<T: ToAtom>(&mut self, key: &str, value: T) -> &mut Self {
        let (key, urids) = (self.description.uri_of(key), map());
        let types = TYPES.clone().__for_state();
        let atom = AtomBuf::build(&types, |writer| value.to_atom(writer, &urids));
        self.edit()
            .insert(key, atom.expect("the value has a form as an atom"));
        self
    }

    /// Removes a key.
    #[track_caller]
    pub fn remove(&mut self, key: &str) -> &mut Self {
        let key = self.description.uri_of(key);
        self.edit().remove(&key);
        self
    }

    /// Removes every key. Restoring that resets the plugin.
    pub fn clear(&mut self) -> &mut Self {
        self.edit().clear();
        self
    }

    /// The URI of every key, in order.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.unpacked().keys().map(String::as_str)
    }
}

impl PartialEq for SavedState {
    fn eq(&self, other: &Self) -> bool {
        self.unpacked() == other.unpacked()
    }
}

impl fmt::Debug for SavedState {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let values = self
            .unpacked()
            .iter()
            .map(|(key, value)| (key, value.as_atom(&TYPES)));
        formatter.debug_map().entries(values).finish()
    }
}
