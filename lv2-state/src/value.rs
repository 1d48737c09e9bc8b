//! The value of a state field, and how it is saved and restored.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use lv2_atom::{AtomBuf, AtomValue, FromAtom, ToAtom};
use lv2_core::__private::{touch_pages, with_stack_for};
use lv2_core::extend::Setup;
use lv2_core::{Error, Host, Init};
use lv2_urid::{Map, Urids};

use crate::edited::Edited;
use crate::format::{Header, Keys};
use crate::interior::CycleWatch;
use crate::old_values::OldValues;
use crate::{Old, Retrieve, StateKeys, Store, Stored};

/// A type that [`State`](crate::State) can hold. It is implemented for every type that can be
/// written and read as an atom, borrows nothing, and has a `Default` or an `Init`. That includes
/// numbers, strings, `Vec`s, and structs that derive `AtomObject`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be saved, or has no default",
    note = "if it lacks only `Default`, give the field one: `#[state(default = || …)]`",
    note = "derive `AtomObject` and `Default` for it, or wrap a serde type in `Serde`"
)]
pub trait StateValue: ToAtom + for<'a> FromAtom<'a> + Init + Send + Sync + 'static {}

#[diagnostic::do_not_recommend]
impl<T: ToAtom + for<'a> FromAtom<'a> + Init + Send + Sync + 'static> StateValue for T {}

/// A [`StateValue`] that need not have a default.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be saved",
    note = "derive `AtomObject` for it, or wrap a serde type in `Serde`"
)]
pub trait Saveable: ToAtom + for<'a> FromAtom<'a> + Send + Sync + 'static {}

#[diagnostic::do_not_recommend]
impl<T: ToAtom + for<'a> FromAtom<'a> + Send + Sync + 'static> Saveable for T {}

/// Makes the default of a field that does not have the key `default`.
pub(crate) type MakeDefault<T> = fn(&Host) -> Result<T, Error>;

/// The value of a state field as a save sees it.
pub enum Snapshot<T> {
    /// The field's shared value and its edited copy. The edited copy counts if there is one. A
    /// blank snapshot has neither.
    Value(Option<Arc<T>>, Edited<T>),
    /// Saved data of another version that could not be read. It is saved again unchanged, so that
    /// it is not lost.
    Foreign {
        version: i32,
        value: AtomBuf,
        /// The default that the plugin got instead, and that default as an atom. It is kept only if
        /// `run` can change a `T` through `&T`, so that a save can tell whether it has.
        stand_in: Option<(Arc<T>, AtomBuf)>,
    },
}

/// Makes a value and puts it on the heap, without overflowing the stack if it is large.
pub(crate) fn on_heap<T: AtomValue + Send + Sync>(
    make: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<Arc<T>, Error> {
    with_stack_for(size_of::<T>().max(T::__SHAPE.largest_part), || {
        let mut value = Arc::new(make()?);
        Arc::get_mut(&mut value).map(touch_pages);
        Ok(value)
    })
}

/// Saves and restores one state field.
pub struct Key<T: Saveable> {
    uri: String,
    urids: T::Urids,
    keys: StateKeys<T>,
    init: MakeDefault<T>,
    default: Arc<T>,
    /// Whether `default` has been handed to the audio thread, which may have changed it since.
    is_default_used: AtomicBool,
    pub(crate) cycles: Arc<CycleWatch<T>>,
}

impl<T: Saveable> Key<T> {
    /// Whether `run` might change a `T` through `&T`, as with atomics. That is assumed of every
    /// type whose structure the SDK does not know.
    pub(crate) const MAY_CHANGE_UNSEEN: bool = T::__SHAPE.is_opaque;

    pub(crate) fn new(
        keys: &StateKeys<T>,
        init: MakeDefault<T>,
        setup: &Setup,
    ) -> Result<Self, Error> {
        Ok(Self {
            uri: setup.entry().uri().unwrap_or_default(),
            urids: Urids::map(Map::of(setup.host())?)?,
            keys: *keys,
            init,
            default: Self::make_default(keys, init, setup.host())?,
            is_default_used: AtomicBool::new(false),
            cycles: Arc::new(CycleWatch::new()),
        })
    }

    fn make_default(
        keys: &StateKeys<T>,
        init: MakeDefault<T>,
        host: &Host,
    ) -> Result<Arc<T>, Error> {
        on_heap(|| keys.default.map_or_else(|| init(host), |make| Ok(make())))
    }

    /// Returns the default. It is made again if `run` may have changed the first one through `&T`.
    fn default(&self, retrieve: &Retrieve) -> Arc<T> {
        if Self::MAY_CHANGE_UNSEEN
            && !retrieve.__is_left()
            && self.is_default_used.swap(true, Relaxed)
        {
            let host = retrieve.host();
            match Self::make_default(&self.keys, self.init, host) {
                Ok(default) => return default,
                Err(error) => host
                    .log()
                    .error(format_args!("cannot make <{}> anew: {error}", self.uri)),
            }
        }
        self.default.clone()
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

    fn write(&self, shared: &Arc<T>, edited: Option<&T>, store: &Store) -> Result<AtomBuf, Error> {
        let types = store.types();
        if edited.is_some() || !Self::MAY_CHANGE_UNSEEN {
            let value = edited.unwrap_or(shared);
            return Ok(AtomBuf::build(types, |writer| {
                value.to_atom(writer, &self.urids)
            })?);
        }
        let (atom, is_whole) = self.cycles.write(shared, &self.urids, types)?;
        if !is_whole {
            store.host().log().warning(format_args!(
                "<{}> changed while it was saved, so its parts may be of different cycles",
                self.uri
            ));
        }
        Ok(atom)
    }
}

impl<T: Saveable> Stored for Key<T> {
    type Snapshot = Snapshot<T>;
    type Restored = (Arc<T>, OldValues);

    fn blank(&self) -> Snapshot<T> {
        Snapshot::Value(None, Edited::with_room())
    }

    fn save(&self, snapshot: &Snapshot<T>, store: &Store) -> Result<(), Error> {
        let present;
        let (version, value) = match snapshot {
            Snapshot::Value(shared, edited) => {
                present = self.write(
                    shared.as_ref().unwrap_or(&self.default),
                    edited.get(),
                    store,
                )?;
                (self.keys.version, &present)
            }
            Snapshot::Foreign {
                version,
                value,
                stand_in: None,
            } => (*version, value),
            Snapshot::Foreign {
                version,
                value,
                stand_in: Some((shared, at_first)),
            } => {
                present = self.write(shared, None, store)?;
                match present == *at_first {
                    true => (*version, value),
                    false => (self.keys.version, &present),
                }
            }
        };
        // A state field has no plain copy, since the type of that key would change with the field's
        // type.
        let header = Header {
            has_plain_copy: false,
            version,
        };
        store.record(Keys(&self.uri), header, value.as_atom(store.types()))
    }

    fn restore(&self, retrieve: &Retrieve) -> (Snapshot<T>, Self::Restored) {
        let (mut read, mut foreign) = (None, None);
        if let Some((version, value)) = retrieve.versioned(Keys(&self.uri)) {
            let old = Old {
                version,
                atom: value.as_atom(retrieve.types()),
                host: retrieve.host(),
            };
            read = on_heap(|| self.read(old))
                .map_err(|error| retrieve.log_default(error))
                .ok();
            if read.is_none() && version != self.keys.version {
                foreign = Some((version, value));
            }
        }
        let value = read.unwrap_or_else(|| self.default(retrieve));
        let snapshot = match foreign {
            None => Snapshot::Value(Some(value.clone()), Edited::without_room()),
            Some((version, foreign)) => {
                let write =
                    || AtomBuf::build(retrieve.types(), |it| T::to_atom(&value, it, &self.urids));
                let atom = Self::MAY_CHANGE_UNSEEN.then(write).and_then(Result::ok);
                Snapshot::Foreign {
                    version,
                    value: foreign,
                    stand_in: atom.map(|atom| (value.clone(), atom)),
                }
            }
        };
        (snapshot, (value, OldValues::new()))
    }
}
