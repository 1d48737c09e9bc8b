//! Writes a record of format 2.

use std::collections::BTreeMap;
use std::path::Path;

use lv2_atom::{Atom, MAX_DEPTH, ReadError, Types};
use lv2_core::Error;
use lv2_urid::Urid;

use super::layout::{Layout, extend_numbers, take, take_atom, take_u32};
use super::{FORMAT, Header};
use crate::files::SavedPath;

/// Stores the parts of a value that need the host, under keys beside the record.
pub(crate) trait ExtraKeys {
    /// Returns the URI of a URID. If the URI is unknown, this stores the URID under the next URID
    /// key and returns an empty string.
    fn uri(&mut self, urid: Urid) -> Result<String, Error>;

    /// Stores a path under the next path key, and returns what the record is to hold for it.
    fn path(&mut self, path: &Path) -> Result<SavedPath, Error>;
}

pub(crate) fn encode(
    header: Header,
    value: Atom,
    extra_keys: &mut dyn ExtraKeys,
) -> Result<Vec<u8>, Error> {
    let mut encoder = Encoder {
        bytes: vec![FORMAT, header.has_plain_copy.into()],
        names: BTreeMap::new(),
        types: value.types(),
        extra_keys,
    };
    encoder.bytes.extend(header.version.to_le_bytes());
    encoder.atom((value.type_urid().map_or(0, Urid::get), value.body()), 0)?;
    Ok(encoder.bytes)
}

/// Fails if the atom could not be saved, as when a part of it is too short for its type.
pub(super) fn check_encodable(value: Atom) -> Result<(), Error> {
    struct Discard;

    impl ExtraKeys for Discard {
        fn uri(&mut self, _: Urid) -> Result<String, Error> {
            Ok(String::new())
        }

        fn path(&mut self, _: &Path) -> Result<SavedPath, Error> {
            Ok(SavedPath::default())
        }
    }

    let header = Header {
        has_plain_copy: false,
        version: 1,
    };
    encode(header, value, &mut Discard).map(drop)
}

struct Encoder<'a> {
    bytes: Vec<u8>,
    /// The number, from 1, of each URID that has been written.
    names: BTreeMap<u32, usize>,
    types: &'a Types,
    extra_keys: &'a mut dyn ExtraKeys,
}

impl Encoder<'_> {
    fn atom(&mut self, (kind, mut body): (u32, &[u8]), depth: usize) -> Result<(), Error> {
        if depth > MAX_DEPTH {
            return Err(ReadError::TooDeep.into());
        }
        self.name(kind)?;
        let body = &mut body;
        match Layout::of(kind, self.types) {
            Layout::Flat(size) => self.numbers(body, size),
            Layout::Urid => self.name(take_u32(body)?)?,
            Layout::Path => {
                let path = Atom::new(Urid::new(kind), body, self.types).read()?;
                let saved = self.extra_keys.path(path)?;
                self.text(saved.path.as_os_str().as_encoded_bytes());
                self.text(saved.asset.as_bytes());
                self.text(saved.original.as_os_str().as_encoded_bytes());
            }
            Layout::Literal => {
                self.two_names(body)?;
                self.text(body);
            }
            Layout::Vector => {
                self.count(take_u32(body)? as usize);
                let child = take_u32(body)?;
                self.name(child)?;
                match Layout::of(child, self.types) {
                    Layout::Urid => self.list(body, |this, body| this.name(take_u32(body)?))?,
                    layout => self.numbers(body, layout.number_size()),
                }
            }
            Layout::Tuple => {
                self.list(body, |this, body| this.atom(take_atom(body)?, depth + 1))?
            }
            Layout::Object => {
                // In the deprecated `atom:Blank` the id is an arbitrary number, and not a URID.
                let id = take_u32(body)?;
                self.name(if kind == self.types.blank.get() {
                    0
                } else {
                    id
                })?;
                self.name(take_u32(body)?)?;
                self.list(body, |this, body| this.property(body, depth))?;
            }
            Layout::Property => self.property(body, depth)?,
            Layout::Sequence => {
                self.name(take_u32(body)?)?;
                take_u32(body)?;
                self.list(body, |this, body| {
                    extend_numbers(&mut this.bytes, take(body, 8)?, 8);
                    this.atom(take_atom(body)?, depth + 1)
                })?;
            }
        }
        Ok(())
    }

    fn property(&mut self, body: &mut &[u8], depth: usize) -> Result<(), Error> {
        self.two_names(body)?;
        self.atom(take_atom(body)?, depth + 1)
    }

    /// Writes the items that make up `body`, each after a 1, and then a 0 to end the list.
    fn list(
        &mut self,
        body: &mut &[u8],
        item: impl Fn(&mut Self, &mut &[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        while !body.is_empty() {
            self.bytes.push(1);
            item(self, body)?;
        }
        self.bytes.push(0);
        Ok(())
    }

    fn two_names(&mut self, body: &mut &[u8]) -> Result<(), Error> {
        self.name(take_u32(body)?)?;
        self.name(take_u32(body)?)
    }

    /// Writes a URID as its number within this record, or 0 for none. The first time that a URID is
    /// written, its URI follows the number.
    fn name(&mut self, urid: u32) -> Result<(), Error> {
        match (Urid::new(urid), self.names.get(&urid)) {
            (None, _) => self.count(0),
            (_, Some(&number)) => self.count(number),
            (Some(new), None) => {
                let (uri, number) = (self.extra_keys.uri(new)?, self.names.len() + 1);
                self.names.insert(urid, number);
                self.count(number);
                self.text(uri.as_bytes());
            }
        }
        Ok(())
    }

    fn text(&mut self, text: &[u8]) {
        self.numbers(text, 1);
    }

    fn numbers(&mut self, numbers: &[u8], size: usize) {
        self.count(numbers.len());
        extend_numbers(&mut self.bytes, numbers, size);
    }

    /// Writes a number with seven bits in each byte, the lowest first. A byte's top bit says that
    /// more bytes follow.
    fn count(&mut self, mut count: usize) {
        while count >= 0x80 {
            self.bytes.push(count as u8 | 0x80);
            count >>= 7;
        }
        self.bytes.push(count as u8);
    }
}
