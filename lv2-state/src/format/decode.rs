//! Reads a record of format 2. `encode.rs` explains the parts of a record.

use std::path::PathBuf;

use lv2_atom::{Atom, AtomBuf, MAX_DEPTH, ReadError};
use lv2_core::__private::path_of;
use lv2_core::Error;
use lv2_urid::Urid;

use super::layout::{Layout, extend_numbers, take};
use super::{DAMAGED, FORMAT, Header, Keys, Source};
use crate::files::SavedPath;

pub(crate) fn decode(
    record: &[u8],
    keys: Keys,
    source: &Source,
) -> Result<(Header, AtomBuf), Error> {
    let (&[format, has_plain_copy, version @ ..], rest) =
        record.split_first_chunk::<6>().ok_or(DAMAGED)?;
    if format != FORMAT {
        return Err(Error::new(format_args!(
            "it is of format {format}, and this plugin knows up to {FORMAT}; update the plugin"
        )));
    }
    let header = Header {
        has_plain_copy: has_plain_copy != 0,
        version: i32::from_le_bytes(version),
    };
    let mut decoder = Decoder {
        rest,
        atom: Vec::new(),
        names: Vec::new(),
        paths: 0,
        hosts_urids: 0,
        header,
        keys,
        source,
    };
    decoder.atom(0)?;
    if !decoder.rest.is_empty() {
        return Err(DAMAGED.into());
    }
    Ok((
        header,
        Atom::from_bytes(&decoder.atom, source.types)?.into(),
    ))
}

struct Decoder<'a> {
    rest: &'a [u8],
    /// The bytes of the atom that have been decoded so far.
    atom: Vec<u8>,
    /// The URID of each name that has been read. A name is a URID's number within this record.
    names: Vec<u32>,
    /// How many path keys have been read from beside the record.
    paths: usize,
    /// How many URID keys have been read from beside the record.
    hosts_urids: usize,
    header: Header,
    keys: Keys<'a>,
    source: &'a Source<'a>,
}

impl<'a> Decoder<'a> {
    fn atom(&mut self, depth: usize) -> Result<(), Error> {
        if depth > MAX_DEPTH {
            return Err(ReadError::TooDeep.into());
        }
        let start = self.atom.len();
        self.atom.extend([0; 4]);
        match Layout::of(self.name()?, self.source.types) {
            Layout::Flat(size) => self.numbers(size)?,
            Layout::Urid => drop(self.name()?),
            Layout::Path => {
                let path = self.path()?;
                self.atom.extend(path.as_os_str().as_encoded_bytes());
                self.atom.push(0);
            }
            Layout::Literal => {
                self.two_names()?;
                self.numbers(1)?;
            }
            Layout::Vector => {
                let child_size = self.count()?;
                self.atom.extend(child_size.to_ne_bytes());
                match Layout::of(self.name()?, self.source.types) {
                    Layout::Urid => self.list(|this| this.name().map(drop))?,
                    layout => self.numbers(layout.number_size())?,
                }
            }
            Layout::Tuple => self.list(|this| this.atom(depth + 1))?,
            Layout::Object => {
                self.two_names()?;
                self.list(|this| this.property(depth))?;
            }
            Layout::Property => self.property(depth)?,
            Layout::Sequence => {
                self.name()?;
                self.atom.extend([0; 4]);
                self.list(|this| {
                    let stamp = this.take(8)?;
                    extend_numbers(&mut this.atom, stamp, 8);
                    this.atom(depth + 1)
                })?;
            }
        }
        let size =
            i32::try_from(self.atom.len() - start - 8).map_err(|_| "it is larger than 2 GiB")?;
        self.atom[start..][..4].copy_from_slice(&size.to_ne_bytes());
        self.atom.resize(self.atom.len().next_multiple_of(8), 0);
        Ok(())
    }

    fn property(&mut self, depth: usize) -> Result<(), Error> {
        self.two_names()?;
        self.atom(depth + 1)
    }

    fn path(&mut self) -> Result<PathBuf, Error> {
        let mut saved = SavedPath {
            path: path_of(self.text()?),
            asset: String::from_utf8_lossy(self.text()?).into(),
            original: path_of(self.text()?),
        };
        self.paths += 1;
        // The host's path is the true one, since hosts rewrite paths as they move files.
        if !saved.shown().as_os_str().is_empty()
            && let Some(path) = self.source.path(&self.keys.path(self.paths, self.header))
        {
            saved = saved.seen_as(path);
        }
        Ok((self.source.locate)(saved))
    }

    fn list(&mut self, item: impl Fn(&mut Self) -> Result<(), Error>) -> Result<(), Error> {
        while self.take(1)? != [0] {
            item(self)?;
        }
        Ok(())
    }

    fn two_names(&mut self) -> Result<(), Error> {
        self.name()?;
        self.name().map(drop)
    }

    /// Reads a name, appends its URID to the atom, and returns the URID.
    fn name(&mut self) -> Result<u32, Error> {
        let number = self.count()? as usize;
        if number == self.names.len() + 1 {
            let urid = match str::from_utf8(self.text()?).map_err(|_| DAMAGED)? {
                "" => self.hosts_urid()?,
                uri => self.source.map.map(uri)?,
            };
            self.names.push(urid.get());
        }
        let urid = match number.checked_sub(1) {
            Some(place) => *self.names.get(place).ok_or(DAMAGED)?,
            None => 0,
        };
        self.atom.extend(urid.to_ne_bytes());
        Ok(urid)
    }

    fn hosts_urid(&mut self) -> Result<Urid, Error> {
        self.hosts_urids += 1;
        let stored = (self.source.get)(&self.keys.urid(self.hosts_urids)).ok_or(DAMAGED)?;
        Ok(stored.as_atom(self.source.types).read()?)
    }

    fn numbers(&mut self, size: usize) -> Result<(), Error> {
        let numbers = self.text()?;
        extend_numbers(&mut self.atom, numbers, size);
        Ok(())
    }

    fn text(&mut self) -> Result<&'a [u8], Error> {
        let length = self.count()?;
        self.take(length as usize)
    }

    fn count(&mut self) -> Result<u32, Error> {
        let mut count = 0;
        for shift in [0, 7, 14, 21, 28] {
            let byte = self.take(1)?[0];
            count |= u32::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Ok(count);
            }
        }
        Err(DAMAGED.into())
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8], Error> {
        take(&mut self.rest, length).map_err(|_| DAMAGED.into())
    }
}
