use std::fmt;

use lv2_urid::Urid;

use crate::layout::{self, WORD, Word};
use crate::{FromAtom, ReadError, Types};

/// The greatest depth to which container atoms (tuples, objects, properties and sequences) may be
/// nested.
///
/// Both readers and writers refuse a container that is nested more deeply, so no input can overflow
/// the stack of code that walks atoms recursively.
pub const MAX_DEPTH: usize = 32;

/// A borrowed atom of any type: a type URID and the bytes of a body. [`read`](Self::read) converts
/// it to a Rust value.
///
/// It does not allocate or copy, so any thread may use it, including the audio thread.
///
/// ```
/// # use lv2_atom::{Atom, AtomBuf, ReadError};
/// # let table = lv2_urid::Table::new();
/// # let types: lv2_atom::Types = lv2_urid::Urids::map(table.as_map())?;
/// let stored = AtomBuf::new(0.5_f32, &types)?;
/// let atom: Atom = stored.as_atom(&types);
/// assert_eq!(atom.read::<f32>(), Ok(0.5));
/// assert_eq!(atom.read::<i32>(), Err(ReadError::WrongType));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Atom<'a> {
    pub(crate) body: &'a [u8],
    pub(crate) kind: u32,
    pub(crate) scope: Scope<'a>,
}

/// The context in which an atom is read or written: the URIDs of the standard types, and the number
/// of containers around the atom.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scope<'a> {
    pub(crate) types: &'a Types,
    depth: u32,
}

impl<'a> Scope<'a> {
    #[inline]
    pub(crate) fn outermost(types: &'a Types) -> Self {
        Self { types, depth: 0 }
    }

    /// The scope of the events in a port's sequence, which are inside one container.
    #[inline]
    pub(crate) fn in_port(types: &'a Types) -> Self {
        Self { types, depth: 1 }
    }

    #[inline]
    pub(crate) fn inner(self) -> Option<Self> {
        let depth = self.depth + 1;
        (depth as usize <= MAX_DEPTH).then_some(Self { depth, ..self })
    }

    /// Like [`split`](Self::split), for an atom that comes after one word, which is an event's time
    /// stamp or a property's key.
    #[inline(always)]
    pub(crate) fn split_after_word(self, bytes: &'a [u8]) -> Option<(Word, Atom<'a>, &'a [u8])> {
        // Numbers and MIDI messages have a body of one word. A branch of their own checks the length
        // once, and lets the processor go on to the next atom without waiting to load this one's size.
        if let Some((words, rest)) = bytes.split_first_chunk::<{ 3 * WORD }>()
            && let ([word, header, body], _) = words.as_chunks::<WORD>()
            && let [size @ 1..=8, kind] = layout::split(*header)
        {
            let (body, scope) = (&body[..size as usize], self);
            return Some((*word, Atom { body, kind, scope }, rest));
        }
        let (word, rest) = bytes.split_first_chunk()?;
        let (atom, rest) = self.split(rest)?;
        Some((*word, atom, rest))
    }

    /// Splits the first atom off `bytes`, and returns it with the bytes that follow its padding.
    /// The last atom may lack its padding. Returns `None` if the atom runs past the end of `bytes`.
    #[inline(always)]
    pub(crate) fn split(self, bytes: &'a [u8]) -> Option<(Atom<'a>, &'a [u8])> {
        let ([size, kind], rest) = layout::split_first(bytes)?;
        let body = rest.get(..size as usize)?;
        let rest = rest
            .get((body.len() + WORD - 1) & !(WORD - 1)..)
            .unwrap_or_default();
        Some((
            Atom {
                body,
                kind,
                scope: self,
            },
            rest,
        ))
    }
}

impl<'a> Atom<'a> {
    /// Makes an atom from a type and a body that are given separately, as they are in saved state
    /// and in options.
    #[inline]
    pub fn new(type_urid: Option<Urid>, body: &'a [u8], types: &'a Types) -> Self {
        Self {
            body,
            kind: layout::or_zero(type_urid),
            scope: Scope::outermost(types),
        }
    }

    /// Reads the atom whose header is at the start of `bytes`. Any bytes after the atom are
    /// ignored. Fails if `bytes` is too short to hold the whole atom.
    #[inline]
    pub fn from_bytes(bytes: &'a [u8], types: &'a Types) -> Result<Self, ReadError> {
        let (atom, _) = Scope::outermost(types)
            .split(bytes)
            .ok_or(ReadError::WrongSize)?;
        Ok(atom)
    }

    /// The URID of the atom's type. It is `None` if the type is 0, as it is for the null atom and
    /// for reference atoms.
    #[inline]
    pub fn type_urid(self) -> Option<Urid> {
        Urid::new(self.kind)
    }

    /// The atom's body, which is the bytes after its header, without padding.
    #[inline]
    pub fn body(self) -> &'a [u8] {
        self.body
    }

    /// The URIDs of the standard atom types, with which this atom is interpreted.
    #[inline]
    pub fn types(self) -> &'a Types {
        self.scope.types
    }

    /// Whether this is the null atom, which has no type and no body.
    #[inline]
    pub fn is_null(self) -> bool {
        self.kind == 0 && self.body.is_empty()
    }

    /// Returns the atom's body if its type is `type_urid`, and [`ReadError::WrongType`] otherwise.
    #[inline]
    pub fn body_of<T>(self, type_urid: Urid<T>) -> Result<&'a [u8], ReadError> {
        if self.kind == type_urid.get() {
            Ok(self.body)
        } else {
            Err(ReadError::WrongType)
        }
    }

    /// Converts the atom to a value of a standard type, such as `f32` or `&str`. For a type that
    /// needs URIDs of its own, such as a derived `AtomObject`, use
    /// [`Schema::read`](crate::Schema::read).
    #[inline]
    pub fn read<T: FromAtom<'a, Urids: Default>>(self) -> Result<T, ReadError> {
        T::from_atom(self, &T::Urids::default())
    }

    /// The scope for the atoms inside this container, which is one level deeper. Fails beyond
    /// [`MAX_DEPTH`].
    #[inline]
    pub(crate) fn inner(self) -> Result<Scope<'a>, ReadError> {
        self.scope.inner().ok_or(ReadError::TooDeep)
    }
}

/// Two atoms are equal if they have the same type and their bodies have the same bytes.
impl PartialEq for Atom<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.body == other.body
    }
}

impl Eq for Atom<'_> {}

impl fmt::Debug for Atom<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Atom(type {}, {:02x?})", self.kind, self.body)
    }
}
