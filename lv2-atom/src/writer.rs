use lv2_urid::Urid;

use crate::atom::Scope;
use crate::layout::{self, WORD, Word};
use crate::{Atom, ToAtom, Types, WriteError};

/// Writes one atom into a borrowed buffer. Each writing method consumes the writer, and either
/// writes a whole atom, padded with zeros, or returns an error.
///
/// It never allocates, so the audio thread may use it.
///
/// ```
/// # use lv2_atom::{Atom, WriteError, Writer};
/// # let table = lv2_urid::Table::new();
/// # let types: lv2_atom::Types = lv2_urid::Urids::map(table.as_map())?;
/// let mut buffer = [0; 16];
/// let written = Writer::new(&mut buffer, &types).write(7)?;
/// assert_eq!(written.size(), 12);
/// assert_eq!(Atom::from_bytes(&buffer, &types)?.read(), Ok(7));
///
/// let too_long = Writer::new(&mut buffer, &types).write("more than eight bytes");
/// assert_eq!(too_long.unwrap_err(), WriteError::NoSpace);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Writer<'a> {
    space: &'a mut [Word],
    scope: Scope<'a>,
}

/// The proof that a [`Writer`] has written an atom, which also gives the atom's size. A closure
/// that is passed a writer must return the `Written` that it got from that writer.
#[derive(Debug)]
pub struct Written {
    body_size: usize,
}

impl Written {
    /// The size of the written atom in bytes, including its header but not its padding.
    #[inline]
    pub fn size(&self) -> usize {
        WORD + self.body_size
    }

    #[inline]
    pub(crate) fn words(&self) -> usize {
        1 + layout::words(self.body_size)
    }

    /// Fails unless `space` starts with a whole atom of the size that this value records. The check
    /// is needed because safe code can return the `Written` of another writer, and hosts trust the
    /// size in an atom's header.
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
    /// Creates a writer that puts an atom at the start of `buffer`. The buffer must also have room
    /// for the atom's padding, up to a multiple of 8 bytes.
    ///
    /// The writer works at any alignment, but C code expects atoms to be aligned to 8 bytes.
    #[inline]
    pub fn new(buffer: &'a mut [u8], types: &'a Types) -> Self {
        Self::within(buffer.as_chunks_mut().0, Scope::outermost(types))
    }

    #[inline]
    pub(crate) fn within(space: &'a mut [Word], scope: Scope<'a>) -> Self {
        Self { space, scope }
    }

    /// Returns a second writer for the same space. Once that has been used, this one can
    /// [`peek`](Self::peek) at the result and overwrite it.
    pub(crate) fn reborrow(&mut self) -> Writer<'_> {
        Writer::within(self.space, self.scope)
    }

    /// Reads the atom that is now at the start of the writer's space, if a whole one is there.
    pub(crate) fn peek(&self) -> Option<Atom<'_>> {
        Some(self.scope.split(self.space.as_flattened())?.0)
    }

    /// The URIDs of the standard atom types.
    #[inline]
    pub fn types(&self) -> &'a Types {
        self.scope.types
    }

    /// Writes a value of a standard type, such as `f32` or `&str`. For a type that needs URIDs of
    /// its own, such as a derived `AtomObject`, use [`Schema::write`](crate::Schema::write).
    #[inline]
    pub fn write<T: ToAtom<Urids: Default>>(self, value: T) -> Result<Written, WriteError> {
        value.to_atom(self, &T::Urids::default())
    }

    /// Writes an atom of the type `type_urid`, whose body is a copy of `body`.
    #[inline]
    pub fn bytes<T>(self, type_urid: Urid<T>, body: &[u8]) -> Result<Written, WriteError> {
        self.fill(type_urid, body.len(), |space| space.copy_from_slice(body))
    }

    /// Writes an atom of the type `type_urid` with a body of `size` bytes. The closure `fill` is
    /// given that body, and must set all of its bytes.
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

    /// Writes an atom whose size is not known in advance. `fill` is given all the available space
    /// for the body, and returns the number of bytes that it used.
    #[doc(hidden)]
    pub fn __fill_up_to(
        self,
        type_urid: Urid,
        fill: impl FnOnce(&mut [u8]) -> Result<usize, WriteError>,
    ) -> Result<Written, WriteError> {
        let (_, body) = self.space.split_first_mut().ok_or(WriteError::NoSpace)?;
        let size = fill(body.as_flattened_mut())?;
        // Save the body's last word, because `self.fill` zeroes it to make the padding.
        let last = body.get(layout::words(size).wrapping_sub(1)).copied();
        self.fill(type_urid, size, |body| {
            let tail = body.chunks_mut(WORD).last().unwrap_or_default();
            tail.copy_from_slice(&last.unwrap_or_default()[..tail.len()]);
        })
    }

    /// Writes an atom whose body is the first `size` bytes of `body`. `size` must be from 1 to 8.
    ///
    /// The remaining bytes of `body` become the padding, so they should be zero. This is the
    /// quickest way to write an atom.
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

    /// Writes a container atom whose body is the words `head`, followed by its children. `fill`
    /// writes the children, and returns the number of words that they take.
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

/// Appends child atoms to a container that is being written, and counts the words used. A child
/// that fails is not counted, so it never becomes part of the container.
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

    /// Appends the words `prefix`, such as a key or a time stamp, and then the atom that `write`
    /// writes.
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
        // This is `verify` for a body of one word. Where `write` has a quick path for that size, as MIDI
        // does, the compiler carries that path on through this branch and drops the checks.
        if let [header, _, ..] = space
            && (1..=WORD).contains(&written.body_size)
            && layout::split(*header)[0] as usize == written.body_size
        {
            self.used += PREFIX + 2;
            return Ok(());
        }
        self.used += PREFIX + written.verify(space)?.words();
        Ok(())
    }
}
