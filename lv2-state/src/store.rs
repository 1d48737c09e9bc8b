//! The host's dictionary during `save`.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lv2_atom::{Atom, AtomBuf, Types, WriteError, Writer, Written};
use lv2_core::sys::{self, LV2_State_Flags as Flags};
use lv2_core::{Error, Host};
use lv2_urid::{__uri_of, Map, Urid};

use crate::files::SavedPath;
use crate::format::{self, ExtraKeys, Header, Keys, plain};
use crate::interface::Call;

/// For extensions: the state being saved, to which [`Stored::save`](crate::Stored::save) writes its
/// values. It exists only during that call, off the audio thread. [`Slot`](crate::Slot) has an
/// example.
pub struct Store<'a> {
    pub(crate) call: Call<'a>,
    /// The host's store function, valid with the call's handle for `'a`.
    pub(crate) function: sys::LV2_State_Store_Function,
    /// The file that each abstract path of this save stands for.
    pub(crate) mapped: &'a RefCell<BTreeMap<PathBuf, PathBuf>>,
}

lv2_core::__opaque_debug!(Store<'_>);

impl<'a> Store<'a> {
    /// The host that is saving the plugin, for its features and its log.
    pub fn host(&self) -> &'a Host {
        self.call.host
    }

    /// Stores the atom that `write` makes under `key`, in a form that every host restores exactly.
    /// Paths in it are mapped by the host. A number, a boolean, a string or a path is also stored
    /// in plain form, so that hosts and people can read it.
    ///
    /// Store every key in every save: Carla keeps the old value of one that is left out.
    pub fn store(
        &self,
        key: Urid,
        write: impl FnMut(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), Error> {
        let value = AtomBuf::build(self.types(), write)?;
        let value = value.as_atom(self.types());
        // Only a key that was mapped without `Map`, in a host without unmap, has no known URI.
        let Some(uri) = __uri_of(key, self.host()) else {
            return self.put(key, value, true);
        };
        let copy = plain::copy(value)?;
        let header = Header {
            // The plain copy of a path is stored by `record`, which has to map the path first.
            has_plain_copy: copy.is_some() || format::is_path(value),
            version: 1,
        };
        self.record(Keys(&uri), header, value)?;
        copy.map_or(Ok(()), |copy| {
            self.put(key, copy.as_atom(self.types()), true)
        })
    }

    /// Does what [`make_path`](crate::make_path) does, and also works in a host that offers
    /// `state:makePath` only while it saves.
    pub fn make_path(&self, name: impl AsRef<Path>) -> Result<PathBuf, Error> {
        self.call.paths.make(name.as_ref())
    }

    pub(crate) fn types(&self) -> &'a Types {
        &self.call.format.types
    }

    /// Stores a record, and the paths within it.
    pub(crate) fn record(&self, keys: Keys, header: Header, value: Atom) -> Result<(), Error> {
        let mut extra_keys = StoredExtraKeys {
            store: self,
            keys,
            header,
            paths: 0,
            urids: 0,
        };
        let record = format::encode(header, value, &mut extra_keys)?;
        let chunk = Atom::new(Some(self.types().chunk), &record, self.types());
        self.put(self.key(&keys.record())?, chunk, true)
    }

    /// Asks the host to map a path. The flag says whether the result is portable, which means that
    /// it does not depend on this machine's folders.
    fn map(&self, path: &Path) -> (SavedPath, bool) {
        if path.as_os_str().is_empty() {
            return (SavedPath::default(), true);
        }
        let (host, paths) = (self.host(), self.call.paths);
        let Some(name) = paths.to_abstract(path) else {
            return (SavedPath::new(path, path.into(), host), false);
        };
        let file = path.canonicalize().unwrap_or_else(|_| path.into());
        let mut mapped = self.mapped.borrow_mut();
        let owner = mapped.entry(name.clone()).or_insert_with(|| file.clone());
        if *owner == file {
            return (SavedPath::new(path, name, host), true);
        }
        // Carla names its link after the file alone, so it has just replaced the link to another
        // file of that name. Mapping that file again puts its link back.
        paths.to_abstract(owner);
        (SavedPath::unmapped(path, host), false)
    }

    fn key(&self, uri: &str) -> Result<Urid, Error> {
        Ok(Map::of(self.host())?.map(uri)?)
    }

    fn put(&self, key: Urid, value: Atom, is_portable: bool) -> Result<(), Error> {
        let flags = match is_portable {
            true => Flags::LV2_STATE_IS_POD | Flags::LV2_STATE_IS_PORTABLE,
            false => Flags::LV2_STATE_IS_POD,
        };
        let (body, kind) = (value.body(), value.type_urid().map_or(0, Urid::get));
        let store = self.function.filter(|_| !body.is_empty());
        // SAFETY: `save` is running, and the host copies the body, which is not empty, as it is POD.
        let status = store.map(|store| unsafe {
            let data = body.as_ptr().cast();
            store(
                self.call.handle,
                key.get(),
                data,
                body.len(),
                kind,
                flags.0 as _,
            )
        });
        match status {
            Some(sys::LV2_State_Status_LV2_STATE_SUCCESS) => Ok(()),
            _ => Err(Error::new("the host refused it")),
        }
    }
}

/// Stores the keys beside one record, and counts them.
struct StoredExtraKeys<'a> {
    store: &'a Store<'a>,
    keys: Keys<'a>,
    header: Header,
    paths: usize,
    urids: usize,
}

impl ExtraKeys for StoredExtraKeys<'_> {
    fn uri(&mut self, urid: Urid) -> Result<String, Error> {
        let store = self.store;
        if let Some(uri) = __uri_of(urid, store.host()).filter(|uri| !uri.is_empty()) {
            return Ok(uri);
        }
        self.urids += 1;
        let (key, value) = (
            self.keys.urid(self.urids),
            AtomBuf::new(urid, store.types())?,
        );
        store.put(store.key(&key)?, value.as_atom(store.types()), true)?;
        Ok(String::new())
    }

    fn path(&mut self, path: &Path) -> Result<SavedPath, Error> {
        let store = self.store;
        let (saved, is_portable) = store.map(path);
        self.paths += 1;
        let key = store.key(&self.keys.path(self.paths, self.header))?;
        let value = AtomBuf::new(saved.shown(), store.types())?;
        // The record has the path too, so one that the host refuses is not lost.
        let _ = store.put(key, value.as_atom(store.types()), is_portable);
        Ok(saved)
    }
}
