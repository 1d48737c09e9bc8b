//! The host's dictionary during `restore`.

use std::cell::Cell;
use std::fmt::Display;

use lv2_atom::{Atom, AtomBuf, Types};
use lv2_core::{Error, Host, sys};
use lv2_urid::{__uri_of, Map, Urid};

use crate::files::SavedPath;
use crate::format::{Keys, Source, first, is_path, plain};
use crate::interface::Call;

/// For extensions: the saved state, from which [`Stored::restore`](crate::Stored::restore) reads
/// its values. It exists only during that call, off the audio thread. [`Slot`](crate::Slot) has an
/// example.
pub struct Retrieve<'a> {
    call: Call<'a>,
    /// The host's retrieve function, valid with the call's handle for `'a`. `None` stands for an
    /// empty state.
    function: sys::LV2_State_Retrieve_Function,
    field: &'a str,
    /// Whether the field is to stay as it is. That is so if the state is a preset that may skip the
    /// field, and none of the field's keys has been found so far.
    is_left: Cell<bool>,
}

lv2_core::__opaque_debug!(Retrieve<'_>);

impl<'a> Retrieve<'a> {
    pub(crate) fn new(
        call: Call<'a>,
        function: sys::LV2_State_Retrieve_Function,
        field: &'a str,
        may_be_left: bool,
    ) -> Self {
        Self {
            call,
            function,
            field,
            is_left: Cell::new(may_be_left),
        }
    }

    /// The host that is restoring the plugin, for its features and its log.
    pub fn host(&self) -> &'a Host {
        self.call.host
    }

    /// The URIDs of the standard atom types, which are needed to read a retrieved value.
    pub fn types(&self) -> &'a Types {
        &self.call.format.types
    }

    /// Returns the value that was stored under `key`, with its paths made absolute. Returns `None`
    /// if the key is missing, or if its value is damaged, which is also logged.
    pub fn retrieve(&self, key: Urid) -> Option<AtomBuf> {
        match __uri_of(key, self.host()) {
            Some(uri) => Some(self.reported(Keys(&uri), false)?.1),
            None => self.get(key),
        }
    }

    /// Logs an error which says that the field takes its default, because `cause` makes its saved
    /// value unusable.
    pub fn log_default(&self, cause: impl Display) {
        let field = self.field;
        self.host().log().error(format_args!(
            "`{field}` takes its default, since its saved value cannot be used: {cause}"
        ));
    }

    /// Whether the result of this restore will be thrown away, because the state is a preset that
    /// skips the field.
    #[doc(hidden)]
    pub fn __is_left(&self) -> bool {
        self.is_left.get()
    }

    /// Returns a state field's saved version and value, from either format.
    pub(crate) fn versioned(&self, keys: Keys) -> Option<(i32, AtomBuf)> {
        self.reported(keys, true)
    }

    fn reported(&self, keys: Keys, has_version: bool) -> Option<(i32, AtomBuf)> {
        self.function?;
        self.read(keys, has_version)
            .map_err(|error| self.log_default(error))
            .ok()?
    }

    fn read(&self, keys: Keys, has_version: bool) -> Result<Option<(i32, AtomBuf)>, Error> {
        let (types, map) = (self.types(), Map::of(self.host())?);
        let get = |key: &str| self.get(map.map(key).ok()?);
        let source = Source {
            get: &get,
            map,
            types,
            locate: &|saved| self.locate(saved),
        };
        let of_format_1 = |value: AtomBuf, asset: &str| {
            first::read(value.as_atom(types), asset, self.call.format, &source)
        };
        let record = get(&keys.record()).map(|record| source.read_record(keys, &record));
        let value = match (record, get(keys.0)) {
            (Some(Ok((header, value))), Some(copy))
                if header.has_plain_copy
                    && plain::is_edited(copy.as_atom(types), value.as_atom(types)) =>
            {
                return Ok(Some((header.version, of_format_1(copy, "")?)));
            }
            (Some(Ok((header, value))), _) => return Ok(Some((header.version, value))),
            (Some(Err(error)), None) => return Err(error),
            (Some(Err(error)), Some(copy)) => {
                self.host().log().error(format_args!(
                    "`{}` takes its plain value, since its exact one cannot be used: {error}",
                    self.field
                ));
                copy
            }
            (None, Some(value)) => value,
            (None, None) => return Ok(None),
        };
        // Only state fields have a version. An extension may use a key of that name for something
        // else.
        let version = has_version.then(|| get(&keys.version())).flatten();
        let version = version.map_or(Ok(1), |it| it.as_atom(types).read());
        let version = version.map_err(|_| "its version is not an integer")?;
        let asset = is_path(value.as_atom(types))
            .then(|| get(&keys.asset()))
            .flatten();
        let asset = asset.as_ref().and_then(|it| it.as_atom(types).read().ok());
        Ok(Some((version, of_format_1(value, asset.unwrap_or(""))?)))
    }

    fn locate(&self, saved: SavedPath) -> std::path::PathBuf {
        if saved.path.as_os_str().is_empty() {
            return saved.path;
        }
        let is_mapped = saved.path != saved.original;
        let absolute = is_mapped.then(|| self.call.paths.to_absolute(&saved.path));
        let absolute = absolute.flatten().unwrap_or_else(|| saved.path.clone());
        saved.locate(absolute, self.host())
    }

    /// Returns the host's raw value for a key. It is copied, since Carla frees each value at the
    /// next call.
    pub(crate) fn get(&self, key: Urid) -> Option<AtomBuf> {
        let (mut size, mut kind, mut flags) = (0, 0, 0);
        let handle = self.call.handle;
        // SAFETY: `restore` is running, and the last three are places for its answers.
        let value = unsafe { self.function?(handle, key.get(), &mut size, &mut kind, &mut flags) };
        if value.is_null() {
            return None;
        }
        self.is_left.set(false);
        if i32::try_from(size).is_err() {
            self.log_default("it is larger than 2 GiB");
            return None;
        }
        // SAFETY: the value has `size` bytes, and is valid at least until the next call.
        let body = unsafe { std::slice::from_raw_parts(value.cast::<u8>(), size) };
        Some(Atom::new(Urid::new(kind), body, self.types()).into())
    }
}
