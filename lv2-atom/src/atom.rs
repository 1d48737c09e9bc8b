use std::fmt;

use lv2_urid::Urid;

use crate::layout::{self, WORD};
use crate::{FromAtom, ReadError, Types};

/// How many containers (tuples, objects, properties and sequences) may lie one inside another.
///
/// A deeper one is refused by readers and writers alike, so code that walks atoms by recursion
/// cannot be made to overflow its stack.
pub const MAX_DEPTH: usize = 32;

/// A borrowed atom of any type. [`read`](Self::read) turns it into a value.
#[derive(Clone, Copy)]
pub struct Atom<'a> {
    pub(crate) body: &'a [u8],
    pub(crate) kind: u32,
    pub(crate) scope: Scope<'a>,
}

/// What an atom inherits from the container that it is in.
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

    /// The scope of the events in a port's sequence.
    #[inline]
    pub(crate) fn in_port(types: &'a Types) -> Self {
        Self { types, depth: 1 }
    }

    #[inline]
    pub(crate) fn inner(self) -> Option<Self> {
        let depth = self.depth + 1;
        (depth as usize <= MAX_DEPTH).then_some(Self { depth, ..self })
    }

    /// The atom at the start of `bytes`, and what follows its padding, which the last may lack.
    #[inline(always)]
    pub(crate) fn split(self, bytes: &'a [u8]) -> Option<(Atom<'a>, &'a [u8])> {
        // Numbers and MIDI take one word. A branch for them lets the processor go on to the next
        // atom without waiting for this one's size.
        if let Some((words, rest)) = bytes.split_first_chunk::<{ 2 * WORD }>()
            && let Some(([size, kind], word)) = layout::split_first(words)
            && (1..=8).contains(&size)
        {
            return Some((
                Atom {
                    body: &word[..size as usize],
                    kind,
                    scope: self,
                },
                rest,
            ));
        }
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
    /// An atom whose type and body came apart, as they do in state and in options.
    #[inline]
    pub fn new(type_urid: Option<Urid>, body: &'a [u8], types: &'a Types) -> Self {
        Self {
            body,
            kind: layout::or_zero(type_urid),
            scope: Scope::outermost(types),
        }
    }

    /// The atom whose header starts `bytes`. Bytes after its end are ignored.
    #[inline]
    pub fn from_bytes(bytes: &'a [u8], types: &'a Types) -> Result<Self, ReadError> {
        let (atom, _) = Scope::outermost(types)
            .split(bytes)
            .ok_or(ReadError::WrongSize)?;
        Ok(atom)
    }

    /// The type, which is `None` for the null atom and for references.
    #[inline]
    pub fn type_urid(self) -> Option<Urid> {
        Urid::new(self.kind)
    }

    /// The bytes after the header, without padding.
    #[inline]
    pub fn body(self) -> &'a [u8] {
        self.body
    }

    /// The URIDs of the standard types.
    #[inline]
    pub fn types(self) -> &'a Types {
        self.scope.types
    }

    /// Whether this is the null atom, which has no type and no body.
    #[inline]
    pub fn is_null(self) -> bool {
        self.kind == 0 && self.body.is_empty()
    }

    /// The body, if the atom is of this type.
    #[inline]
    pub fn body_of<T>(self, type_urid: Urid<T>) -> Result<&'a [u8], ReadError> {
        if self.kind == type_urid.get() {
            Ok(self.body)
        } else {
            Err(ReadError::WrongType)
        }
    }

    /// Reads a standard type. One with URIs of its own is read by a [`Schema`](crate::Schema).
    #[inline]
    pub fn read<T: FromAtom<'a, Urids: Default>>(self) -> Result<T, ReadError> {
        T::from_atom(self, &T::Urids::default())
    }

    /// The scope of this container's children.
    #[inline]
    pub(crate) fn inner(self) -> Result<Scope<'a>, ReadError> {
        self.scope.inner().ok_or(ReadError::TooDeep)
    }
}

/// Atoms are equal when their types and bytes are.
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
