//! What a plugin has saved.

use std::fmt;
use std::sync::{Arc, OnceLock};

use lv2_atom::{AtomBuf, FromAtom, ToAtom};
use lv2_host::{State, TYPES, URIDS};

use crate::names::Names;
use crate::urids::map;

/// What a plugin has saved, without the values of its ports. It comes from
/// [`Instance::save`](crate::Instance::save), and may be read, edited and restored on any thread.
///
/// A key is named by its field's path or symbol, or by its URI. Each value appears as the atom that
/// a preset would have for it, whatever format it was stored in. Paths are as the host mapped them.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:counter")]
/// # struct Counter {
/// #     #[state]
/// #     runs: State<i32>,
/// # }
/// # impl Process for Counter {
/// #     fn run(&mut self, _: Io<Self>) {
/// #         *self.runs.get_mut() += 1;
/// #     }
/// # }
/// let mut counter = lv2_test::Instance::new::<Counter>();
/// let mut saved = counter.run(1).save();
/// assert_eq!(saved.get("runs"), Some(1));
///
/// saved.set("runs", 10);
/// assert_eq!(counter.restore(&saved).run(1).save().get("runs"), Some(11));
/// ```
#[derive(Clone)]
pub struct SavedState {
    pub(crate) names: Arc<Names>,
    /// The values in the format that the plugin stored them in.
    pub(crate) values: State,
    unpacked: OnceLock<State>,
}

impl SavedState {
    pub(crate) fn new(names: Arc<Names>, values: State) -> Self {
        Self {
            names,
            values,
            unpacked: OnceLock::new(),
        }
    }

    fn unpacked(&self) -> &State {
        self.unpacked.get_or_init(|| {
            lv2_state::__unpack(&self.values, URIDS.as_map()).expect("the table maps any URI")
        })
    }

    /// The values, to be changed. From then on they are in a preset's form, and not the stored one.
    fn edit(&mut self) -> &mut State {
        self.unpacked();
        self.values = self.unpacked.take().unwrap_or_default();
        &mut self.values
    }

    /// The value of a key, if it is there and is a `T`.
    #[track_caller]
    pub fn get<'a, T: FromAtom<'a>>(&'a self, key: &str) -> Option<T> {
        let value = self.unpacked().get(&self.names.uri_of(key))?;
        T::from_atom(value.as_atom(&TYPES), &map()).ok()
    }

    /// Sets a key, to a value of any type.
    #[track_caller]
    pub fn set<T: ToAtom>(&mut self, key: &str, value: T) -> &mut Self {
        let (key, urids) = (self.names.uri_of(key), map());
        let types = TYPES.clone().__for_state();
        let atom = AtomBuf::build(&types, |writer| value.to_atom(writer, &urids));
        self.edit()
            .insert(key, atom.expect("the value has a form as an atom"));
        self
    }

    /// Removes a key.
    #[track_caller]
    pub fn remove(&mut self, key: &str) -> &mut Self {
        let key = self.names.uri_of(key);
        self.edit().remove(&key);
        self
    }

    /// Removes every key. Restoring the empty state resets the plugin.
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
