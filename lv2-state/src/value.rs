//! The value of a state field, and how it is saved and restored.

use std::sync::Arc;

use lv2_atom::{AtomBuf, FromAtom, ToAtom};
use lv2_core::extend::Setup;
use lv2_core::{Error, Init};
use lv2_urid::{Map, Urid, Urids};

use crate::{Old, Retrieve, StateKeys, Store, Stored};

/// A type that [`State`](crate::State) can hold: any that is written and read as an atom, borrows
/// nothing, and has a `Default` or an `Init`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be saved",
    note = "derive `AtomObject` and `Default` for it, or wrap a serde type in `Serde`"
)]
pub trait StateValue: ToAtom + for<'a> FromAtom<'a> + Init + Send + Sync + 'static {}

impl<T: ToAtom + for<'a> FromAtom<'a> + Init + Send + Sync + 'static> StateValue for T {}

/// A value that is shared between threads, or else one that the audio thread has edited.
pub struct Held<T> {
    pub(crate) shared: Arc<T>,
    /// Only ever a `Copy` type, so overwriting it frees nothing.
    pub(crate) edited: Box<Option<T>>,
}

impl<T> Held<T> {
    pub(crate) fn new(shared: Arc<T>) -> Self {
        Self {
            shared,
            edited: Box::new(None),
        }
    }

    #[inline]
    pub(crate) fn get(&self) -> &T {
        (*self.edited).as_ref().unwrap_or(&self.shared)
    }
}

pub enum Snapshot<T> {
    Value(Held<T>),
    /// Data of another version that could not be read. It is saved again as it came.
    Foreign {
        version: i32,
        value: AtomBuf,
    },
}

pub struct Key<T: StateValue> {
    pub(crate) value: Urid,
    version: Urid,
    urids: T::Urids,
    keys: StateKeys<T>,
    default: Arc<T>,
}

impl<T: StateValue> Key<T> {
    pub(crate) fn new(keys: &StateKeys<T>, setup: &Setup) -> Result<Self, Error> {
        let (map, uri) = (
            Map::of(setup.host())?,
            setup.entry().uri().unwrap_or_default(),
        );
        let default = match keys.default {
            Some(make) => make(),
            None => T::init(setup.host())?,
        };
        Ok(Self {
            value: map.map(&uri)?,
            // No symbol has a dash, so this is no other field's key.
            version: map.map(&format!("{uri}-version"))?,
            urids: Urids::map(map)?,
            keys: *keys,
            default: Arc::new(default),
        })
    }

    fn read(&self, old: Old) -> Result<T, Error> {
        match self.keys.migrate {
            _ if old.version > self.keys.version => Err(Error::new(format_args!(
                "it is of version {}, and this plugin knows up to {}; update the plugin",
                old.version, self.keys.version
            ))),
            Some(migrate) if old.version < self.keys.version => migrate(old),
            _ => Ok(T::from_atom(old.atom, &self.urids)?),
        }
    }
}

impl<T: StateValue> Stored for Key<T> {
    type Snapshot = Snapshot<T>;
    type Restored = Arc<T>;

    fn blank(&self) -> Snapshot<T> {
        Snapshot::Value(Held::new(self.default.clone()))
    }

    fn save(&self, snapshot: &Snapshot<T>, store: &Store) -> Result<(), Error> {
        let version = match snapshot {
            Snapshot::Value(held) => {
                store.store(self.value, |writer| held.get().to_atom(writer, &self.urids))?;
                self.keys.version
            }
            Snapshot::Foreign { version, value } => {
                store.store(self.value, |writer| writer.write(value))?;
                *version
            }
        };
        match version {
            1 => Ok(()),
            _ => store.store(self.version, |writer| writer.write(version)),
        }
    }

    fn restore(&self, retrieve: &Retrieve) -> (Snapshot<T>, Arc<T>) {
        let (host, types) = (retrieve.host(), retrieve.types());
        let Some(value) = retrieve.retrieve(self.value) else {
            return (self.blank(), self.default.clone());
        };
        let version = retrieve.retrieve(self.version);
        let Ok(version) = version.map_or(Ok(1), |it| it.as_atom(types).read()) else {
            retrieve.log_default("its version is not an integer");
            return (self.blank(), self.default.clone());
        };
        match self
            .read(Old {
                version,
                atom: value.as_atom(types),
                host,
            })
            .map(Arc::new)
        {
            Ok(value) => (Snapshot::Value(Held::new(value.clone())), value),
            Err(error) => {
                retrieve.log_default(error);
                let snapshot = match version == self.keys.version {
                    true => self.blank(),
                    false => Snapshot::Foreign { version, value },
                };
                (snapshot, self.default.clone())
            }
        }
    }
}
