//! The keys of `#[state(…)]`, and the old value that a migration gets.

use lv2_atom::{Atom, FromAtom};
use lv2_core::__private::for_bundler;
use lv2_core::extend::{Attributes, refuse};
use lv2_core::{Error, Host, Statement, Value};
use lv2_urid::{Map, Urids};

pub(crate) type Migrate<T> = fn(Old) -> Result<T, Error>;

/// The keys that `#[state(…)]` takes on a [`State`](crate::State) field. Each method is one key.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// struct Tuning {
///     #[state(symbol = "a4", default = || 440.0, kept_by_presets)]
///     reference: State<f32>,
/// }
/// ```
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

    /// Sets the symbol at the end of the field's URI, which is the field's name otherwise. Saved
    /// projects refer to the symbol, so use this key to keep it when you rename the field.
    #[track_caller]
    pub const fn symbol(mut self, symbol: &'static str) -> Self {
        self.attributes = self.attributes.symbol(symbol);
        self
    }

    /// Sets the function that makes the field's default, in place of `Default` or `Init`:
    /// `default = || 440.0`.
    ///
    /// A field of type `State<T>` with this key needs neither of them. A `State` inside an array, an
    /// `Editable`, and a `T` that depends on the struct's generic parameters still need one.
    pub const fn default(mut self, make: fn() -> T) -> Self {
        self.default = Some(make);
        self
    }

    /// Sets the version that is saved with the value, which is 1 without this key. Raise it when
    /// the type or its meaning changes.
    #[track_caller]
    pub const fn version(mut self, version: i32) -> Self {
        if version < 1 {
            refuse!("versions start at 1");
        }
        self.version = version;
        self
    }

    /// Sets the function that converts a value of an earlier `version` to the present type. Without
    /// this key, an old value is read as if it had the present type. The function is called during
    /// a restore, off the audio thread. [`Old`] has an example.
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

/// Marks a state field as one that editors can reach, with `statement`, and reserves `bytes` for it
/// in the notify output. It is not a method, since every method of [`StateKeys`] is a key.
pub const fn with_feed<T>(
    mut keys: StateKeys<T>,
    statement: Statement,
    bytes: usize,
) -> StateKeys<T> {
    keys.attributes = keys.attributes.add(statement).__sends(bytes);
    keys
}

/// A value that an earlier version of the plugin saved. The function of the key
/// [`migrate`](StateKeys::migrate) gets it during a restore, off the audio thread.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// struct Delay {
///     /// Version 1 saved whole milliseconds.
///     #[state(version = 2, migrate = |old| Ok(old.read::<i32>()? as f32 / 1000.0))]
///     seconds: State<f32>,
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Old<'a> {
    pub(crate) version: i32,
    pub(crate) atom: Atom<'a>,
    pub(crate) host: &'a Host,
}

lv2_core::__opaque_debug!(Old<'_>);

impl<'a> Old<'a> {
    /// The `version` that the field had when this value was saved.
    pub fn version(self) -> i32 {
        self.version
    }

    /// Reads the value as `T`, which should be the type that the field had in that version.
    pub fn read<T: FromAtom<'a>>(self) -> Result<T, Error> {
        Ok(T::from_atom(self.atom, &Urids::map(Map::of(self.host)?)?)?)
    }
}
