use lv2_urid::Urid;

use crate::atom::Scope;
use crate::layout::{self, WORD, Word};
use crate::{Atom, ToAtom, Types, WriteError};

/// The place for one atom. Each method writes a whole one, padded with zeros, or fails.
#[derive(Debug)]
pub struct Writer<'a> {
    space: &'a mut [Word],
    scope: Scope<'a>,
}

/// The receipt for an atom that a [`Writer`] wrote.
#[derive(Debug)]
pub struct Written {
    body_size: usize,
}

impl Written {
    /// The bytes that the atom takes, with its header and without its padding.
    #[inline]
    pub fn size(&self) -> usize {
        WORD + self.body_size
    }

    #[inline]
    pub(crate) fn words(&self) -> usize {
        1 + layout::words(self.body_size)
    }

    /// Refuses the receipt unless `space` starts with a whole atom of its size. Safe code can return
    /// another writer's receipt, and hosts go by the size in an atom's header.
    #[inline(always)]
    pub(crate) fn verify(self, space: &[Word]) -> Result<Self, WriteError> {
        let atom = space.get(..self.words());
        match atom.map(|atom| layout::split(atom[0])[0]) == Some(self.body_size as u32) {
            true => Ok(self),
            false => Err(WriteError::Invalid),
        }
    }
}

impl<'a> Writer<'a> {
    /// A writer for the start of `buffer`, which needs room for the atom's padding too.
    ///
    /// Any address will do here, but C code expects atoms to be aligned to 8 bytes.
    #[inline]
    pub fn new(buffer: &'a mut [u8], types: &'a Types) -> Self {
        Self::within(buffer.as_chunks_mut().0, Scope::outermost(types))
    }

    #[inline]
    pub(crate) fn within(space: &'a mut [Word], scope: Scope<'a>) -> Self {
        Self { space, scope }
    }

    /// A writer of the same place, after which this one can [`peek`](Self::peek) and write again.
    pub(crate) fn reborrow(&mut self) -> Writer<'_> {
        Writer::within(self.space, self.scope)
    }

    /// The atom that is in this place now.
    pub(crate) fn peek(&self) -> Option<Atom<'_>> {
        Some(self.scope.split(self.space.as_flattened())?.0)
    }

    /// The URIDs of the standard types.
    #[inline]
    pub fn types(&self) -> &'a Types {
        self.scope.types
    }

    /// Writes a standard type. One with URIs of its own is written by a [`Schema`](crate::Schema).
    #[inline]
    pub fn write<T: ToAtom<Urids: Default>>(self, value: T) -> Result<Written, WriteError> {
        value.to_atom(self, &T::Urids::default())
    }

    /// Writes an atom of any type with this body.
    #[inline]
    pub fn bytes<T>(self, type_urid: Urid<T>, body: &[u8]) -> Result<Written, WriteError> {
        self.fill(type_urid, body.len(), |space| space.copy_from_slice(body))
    }

    /// Writes an atom of any type, whose body of `size` bytes `fill` must set.
    #[inline]
    pub fn fill<T>(
        self,
        type_urid: Urid<T>,
        size: usize,
        fill: impl FnOnce(&mut [u8]),
    ) -> Result<Written, WriteError> {
        self.fill_raw(type_urid.get(), size, fill)
    }

    #[inline]
    pub(crate) fn fill_raw(
        self,
        kind: u32,
        size: usize,
        fill: impl FnOnce(&mut [u8]),
    ) -> Result<Written, WriteError> {
        let body_size = i32::try_from(size)
            .map_err(|_| WriteError::Invalid)?
            .cast_unsigned();
        let Some([header, body @ ..]) = self.space.get_mut(..=layout::words(size)) else {
            return Err(WriteError::NoSpace);
        };
        *header = layout::join(body_size, kind);
        if let Some(last) = body.last_mut() {
            *last = [0; WORD];
        }
        fill(&mut body.as_flattened_mut()[..size]);
        Ok(Written {
            body_size: body_size as usize,
        })
    }

    /// Writes an atom whose size is not known before. `fill` gets all the room that there is, and
    /// says how much it used.
    #[doc(hidden)]
    pub fn __fill_up_to(
        self,
        type_urid: Urid,
        fill: impl FnOnce(&mut [u8]) -> Result<usize, WriteError>,
    ) -> Result<Written, WriteError> {
        let (_, body) = self.space.split_first_mut().ok_or(WriteError::NoSpace)?;
        let size = fill(body.as_flattened_mut())?;
        // `fill` below clears the last word, for its padding.
        let last = body.get(layout::words(size).wrapping_sub(1)).copied();
        self.fill(type_urid, size, |body| {
            let tail = body.chunks_mut(WORD).last().unwrap_or_default();
            tail.copy_from_slice(&last.unwrap_or_default()[..tail.len()]);
        })
    }

    /// Writes an atom whose body is the first `size` bytes, at most 8, of `body`.
    ///
    /// The other bytes become the padding, and should be zero. It is the quickest way to write.
    #[doc(hidden)]
    #[inline]
    pub fn word<T>(
        self,
        type_urid: Urid<T>,
        size: u8,
        body: [u8; 8],
    ) -> Result<Written, WriteError> {
        if !(1..=8).contains(&size) {
            return Err(WriteError::Invalid);
        }
        let space = self.space.first_chunk_mut().ok_or(WriteError::NoSpace)?;
        let body_size = size.into();
        *space = [layout::join(body_size, type_urid.get()), body];
        Ok(Written {
            body_size: body_size as usize,
        })
    }

    /// Writes a container whose body is `head`, then the words that `fill` uses and counts.
    #[inline]
    pub(crate) fn container<const HEAD: usize>(
        self,
        type_urid: Urid,
        head: [Word; HEAD],
        fill: impl FnOnce(&mut [Word], Scope<'_>) -> Result<usize, WriteError>,
    ) -> Result<Written, WriteError> {
        let scope = self.scope.inner().ok_or(WriteError::TooDeep)?;
        let (header, body) = self.space.split_first_mut().ok_or(WriteError::NoSpace)?;
        let (start, children) = body.split_first_chunk_mut().ok_or(WriteError::NoSpace)?;
        *start = head;
        let size = (HEAD + fill(children, scope)?) * WORD;
        let body_size = u32::try_from(size).map_err(|_| WriteError::Invalid)?;
        *header = layout::join(body_size, type_urid.get());
        Ok(Written {
            body_size: body_size as usize,
        })
    }
}

/// The children of a container that is being written. One that fails leaves no trace.
#[derive(Debug)]
pub(crate) struct Children<'a> {
    pub(crate) space: &'a mut [Word],
    pub(crate) used: usize,
    pub(crate) scope: Scope<'a>,
}

impl<'a> Children<'a> {
    #[inline]
    pub(crate) fn new(space: &'a mut [Word], scope: Scope<'a>) -> Self {
        Self {
            space,
            used: 0,
            scope,
        }
    }

    /// Appends `prefix` (a key or a time stamp) and the atom that `write` makes.
    #[inline(always)]
    pub(crate) fn push<const PREFIX: usize>(
        &mut self,
        prefix: [Word; PREFIX],
        write: impl FnOnce(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), WriteError> {
        let free = self.space.get_mut(self.used..).ok_or(WriteError::NoSpace)?;
        let (start, space) = free.split_first_chunk_mut().ok_or(WriteError::NoSpace)?;
        *start = prefix;
        let written = write(Writer::within(space, self.scope))?;
        self.used += PREFIX + written.verify(space)?.words();
        Ok(())
    }
}
