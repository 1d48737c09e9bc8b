//! How values are laid out in the host's dictionary of keys. Saved projects hold this data, so a
//! format can never change. `docs/stored-format.md` describes both formats.
//!
//! The SDK writes format 2, in which a value is a *record*: bytes that contain no URID. The parts
//! that a host must understand, such as paths, are stored under extra keys beside the record. In
//! format 1 a value is stored as a plain atom. It is still read, from old projects and from
//! presets.

mod decode;
mod encode;
mod escape;
pub(crate) mod first;
mod layout;
pub(crate) mod plain;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use escape::Escape;
use lv2_atom::{Atom, AtomBuf, Types};
use lv2_core::Error;
use lv2_urid::{Map, MapError, Urids};

pub(crate) use self::decode::decode;
pub(crate) use self::encode::{ExtraKeys, encode};
use crate::files::SavedPath;

/// The first byte of a record.
const FORMAT: u8 = 2;

/// The suffix that turns a field's URI into the key of its record. It cannot clash with another
/// field's URI, since no symbol has a dash.
const RECORD: &str = "-lv2sdk";

const DAMAGED: &str = "it is damaged or cut short";

/// The URIDs that reading and writing need.
pub(crate) struct Format {
    pub(crate) types: Types,
    escape: Escape,
}

impl Urids for Format {
    fn map(map: Map<'_>) -> Result<Self, MapError> {
        Ok(Self {
            types: Types::map(map)?.__for_state(),
            escape: Urids::map(map)?,
        })
    }
}

/// What a record says besides its value.
#[derive(Clone, Copy)]
pub(crate) struct Header {
    /// Whether the field's own key holds the value too, for hosts and people to read.
    pub(crate) has_plain_copy: bool,
    /// The `version` of a state field.
    pub(crate) version: i32,
}

/// Makes the URIs of the keys that belong to the field with this URI.
#[derive(Clone, Copy)]
pub(crate) struct Keys<'a>(pub(crate) &'a str);

impl Keys<'_> {
    pub(crate) fn record(self) -> String {
        format!("{}{RECORD}", self.0)
    }

    /// The key of the `number`th path within the value, counted from 1.
    pub(crate) fn path(self, number: usize, header: Header) -> String {
        match header.has_plain_copy {
            true => self.0.into(),
            false => format!("{}{RECORD}-path-{number}", self.0),
        }
    }

    /// The key of the `number`th URID in the value whose URI only the host knows, counted from 1.
    pub(crate) fn urid(self, number: usize) -> String {
        format!("{}{RECORD}-urid-{number}", self.0)
    }

    /// In format 1, the key of a state field's version.
    pub(crate) fn version(self) -> String {
        format!("{}-version", self.0)
    }

    /// In format 1, the key of a file's path from the bundle.
    pub(crate) fn asset(self) -> String {
        format!("{}-asset", self.0)
    }
}

/// A saved dictionary that is being read, and what is needed to decode its values.
pub(crate) struct Source<'a> {
    pub(crate) get: &'a dyn Fn(&str) -> Option<AtomBuf>,
    pub(crate) map: Map<'a>,
    pub(crate) types: &'a Types,
    /// Turns a saved path into the one that the plugin is to open.
    pub(crate) locate: &'a dyn Fn(SavedPath) -> PathBuf,
}

impl Source<'_> {
    pub(crate) fn read_record(
        &self,
        keys: Keys,
        record: &AtomBuf,
    ) -> Result<(Header, AtomBuf), Error> {
        decode(record.as_atom(self.types).read()?, keys, self)
    }

    /// The path under a key, unless there is none or the host has given it another type.
    pub(crate) fn path(&self, key: &str) -> Option<PathBuf> {
        (self.get)(key)?.as_atom(self.types).read().ok()
    }
}

/// For the test host: converts a saved dictionary from format 2 to the keys of format 1, which
/// presets use. A record that cannot be read is left as it is.
pub fn unpack(
    saved: &BTreeMap<String, AtomBuf>,
    map: Map,
) -> Result<BTreeMap<String, AtomBuf>, Error> {
    let (types, mut unpacked) = (&Types::map(map)?, saved.clone());
    for (key, record) in saved {
        let Some(keys) = key.strip_suffix(RECORD).map(Keys) else {
            continue;
        };
        let asset = std::cell::Cell::new(String::new());
        let source = Source {
            get: &|key| saved.get(key).cloned(),
            map,
            types,
            locate: &|saved| {
                asset.set(saved.asset);
                saved.path
            },
        };
        let Ok((header, value)) = source.read_record(keys, record) else {
            continue;
        };
        let parts = unpacked.range(key.clone()..).map(|it| it.0.clone());
        let parts: Vec<_> = parts.take_while(|it| it.starts_with(key)).collect();
        parts.iter().for_each(|part| drop(unpacked.remove(part)));
        // A host that never deletes a key may still have these from format 1.
        unpacked.remove(&keys.version());
        unpacked.remove(&keys.asset());
        if header.version != 1 {
            unpacked.insert(keys.version(), AtomBuf::new(header.version, types)?);
        }
        let asset = asset.take();
        if !asset.is_empty() && is_path(value.as_atom(types)) {
            unpacked.insert(keys.asset(), AtomBuf::new(asset, types)?);
        }
        unpacked.insert(keys.0.into(), value);
    }
    Ok(unpacked)
}

pub(crate) fn is_path(atom: Atom) -> bool {
    atom.type_urid() == Some(atom.types().path)
}

/// The path that an atom holds, unless it is of another type or is text with a NUL.
pub(crate) fn as_path(atom: Atom<'_>) -> Option<&Path> {
    atom.read().ok().filter(|_| is_path(atom))
}
