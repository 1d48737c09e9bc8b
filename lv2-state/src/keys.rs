//! The keys of a state field, and what its migration sees.

use lv2_atom::{Atom, FromAtom};
use lv2_core::__private::for_bundler;
use lv2_core::extend::{Attributes, refuse};
use lv2_core::{Error, Host, Statement, Value};
use lv2_urid::{Map, Urids};

pub(crate) type Migrate<T> = fn(Old) -> Result<T, Error>;

/// The keys of a [`State`](crate::State).
pub struct StateKeys<T> {
    attributes: Attributes,
    pub(crate) default: Option<fn() -> T>,
    pub(crate) version: i32,
    pub(crate) migrate: Option<Migrate<T>>,
}

lv2_core::__opaque_debug!(StateKeys<T> where T);

impl<T> Clone for StateKeys<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for StateKeys<T> {}

impl<T> StateKeys<T> {
    pub(crate) const fn new(shape: &'static [Statement]) -> Self {
        Self {
            attributes: Attributes::new(None).add(for_bundler("sdk:shape", Value::Node(shape))),
            default: None,
            version: 1,
            migrate: None,
        }
    }

    lv2_core::extend::keys!(base(check), resource, kept);

    /// The symbol that ends the key's URI, in place of the field's name. Projects refer to it, so
    /// it never changes.
    #[track_caller]
    pub const fn symbol(mut self, symbol: &'static str) -> Self {
        self.attributes = self.attributes.symbol(symbol);
        self
    }

    /// Makes the first value, in place of `Default` or `Init`: `default = || 440.0`.
    pub const fn default(mut self, make: fn() -> T) -> Self {
        self.default = Some(make);
        self
    }

    /// The version of the data, which is 1 without this key. Raise it when the type or its meaning
    /// changes.
    #[track_caller]
    pub const fn version(mut self, version: i32) -> Self {
        if version < 1 {
            refuse!("versions start at 1");
        }
        self.version = version;
        self
    }

    /// Turns data of an earlier version into the present type. Without it, such data is read as the
    /// present type. It is not on the audio thread.
    pub const fn migrate(mut self, migrate: fn(Old) -> Result<T, Error>) -> Self {
        self.migrate = Some(migrate);
        self
    }

    #[track_caller]
    const fn check(mut self) -> Self {
        if self.migrate.is_some() && self.version == 1 {
            refuse!("`migrate` is for earlier versions, and version 1 has none; add `version = 2`");
        }
        let (version, migrates) = (self.version as i64, self.migrate.is_some());
        self.attributes = self
            .attributes
            .add(for_bundler("sdk:version", Value::Integer(version)))
            .add(for_bundler("sdk:migrates", Value::Bool(migrates)));
        self
    }
}

/// A value that an earlier version of the plugin saved.
#[derive(Clone, Copy)]
pub struct Old<'a> {
    pub(crate) version: i32,
    pub(crate) atom: Atom<'a>,
    pub(crate) host: &'a Host,
}

lv2_core::__opaque_debug!(Old<'_>);

impl<'a> Old<'a> {
    /// The field's `version` when it was saved.
    pub fn version(self) -> i32 {
        self.version
    }

    /// Reads the value as the type that the field had then.
    pub fn read<T: FromAtom<'a>>(self) -> Result<T, Error> {
        Ok(T::from_atom(self.atom, &Urids::map(Map::of(self.host)?)?)?)
    }
}
