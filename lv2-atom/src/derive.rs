//! Support for the code that `#[derive(AtomObject)]` generates. It is not part of the public API.

use lv2_urid::Urid;
pub use lv2_urid::{Map, MapError, Urids};

use crate::{Atom, FromAtom, ObjectWriter, ReadError, ToAtom, WriteError};

pub const SUPPORTS: &[&str] = &["http://lv2plug.in/ns/ext/atom#Object"];

/// The URIDs for one struct or enum variant with `N` fields: that of its object class, and that of
/// each field's key.
#[derive(Clone, Debug)]
pub struct Class<const N: usize> {
    pub otype: Urid,
    pub keys: [Urid; N],
}

#[derive(Debug)]
pub enum Key<'a> {
    Uri(&'a str),
    Member(&'a str),
}

impl<const N: usize> Class<N> {
    pub fn map(map: Map<'_>, uri: &str, keys: [Key<'_>; N]) -> Result<Self, MapError> {
        let otype = map.map(uri)?;
        let mut urids = [otype; N];
        for (urid, key) in urids.iter_mut().zip(keys) {
            *urid = match key {
                Key::Uri(uri) => map.map(uri)?,
                Key::Member(name) => map.map(&member_uri(uri, name))?,
            };
        }
        Ok(Self { otype, keys: urids })
    }
}

/// Makes the URI of a field or a variant by appending `#name` to its parent's URI, or `/name` if
/// that already contains a `#`. Saved state holds these URIs, so this rule can never change.
pub fn member_uri(parent: &str, name: &str) -> String {
    [parent, if parent.contains('#') { "/" } else { "#" }, name].concat()
}

#[inline(always)]
pub fn push<T: ToAtom>(
    object: &mut ObjectWriter<'_>,
    key: Urid,
    value: &T,
    urids: &T::Urids,
) -> Result<(), WriteError> {
    if value.is_absent() {
        Ok(())
    } else {
        push_always(object, key, value, urids)
    }
}

#[inline(always)]
pub fn push_always<T: ToAtom>(
    object: &mut ObjectWriter<'_>,
    key: Urid,
    value: &T,
    urids: &T::Urids,
) -> Result<(), WriteError> {
    object.push_with(key, |writer| value.to_atom(writer, urids))
}

#[inline(always)]
pub fn field<'a, T: FromAtom<'a>>(
    atom: Option<Atom<'a>>,
    urids: &T::Urids,
    name: &'static str,
) -> Result<T, ReadError> {
    match atom {
        Some(atom) => T::from_atom(atom, urids).map_err(|_| ReadError::InvalidProperty(name)),
        None => T::absent().ok_or(ReadError::MissingProperty(name)),
    }
}

#[inline(always)]
pub fn field_or<'a, T: FromAtom<'a>>(
    atom: Option<Atom<'a>>,
    urids: &T::Urids,
    name: &'static str,
    default: impl FnOnce() -> T,
) -> Result<T, ReadError> {
    if atom.is_some() {
        field(atom, urids, name)
    } else {
        Ok(default())
    }
}
