use lv2_urid::Urid;

use crate::atom::Scope;
use crate::value::views;
use crate::{Atom, AtomValue, FromAtom, ReadError, layout};

/// An `atom:Object`: values by key. The deprecated `atom:Blank` and `atom:Resource` read as one too.
#[derive(Clone, Copy, Debug)]
pub struct Object<'a> {
    atom: Atom<'a>,
    id: u32,
    otype: u32,
    properties: &'a [u8],
    scope: Scope<'a>,
}

views!(Object);

impl<'a> FromAtom<'a> for Object<'a> {
    #[inline]
    fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
        let types = atom.types();
        let is = |kind: Urid| atom.kind == kind.get();
        if !(is(types.object) || is(types.blank) || is(types.resource)) {
            return Err(ReadError::WrongType);
        }
        let ([id, otype], properties) =
            layout::split_first(atom.body).ok_or(ReadError::WrongSize)?;
        Ok(Self {
            atom,
            id,
            otype,
            properties,
            scope: atom.inner()?,
        })
    }
}

impl<'a> Object<'a> {
    /// The URID that names the object, or `None` if it is blank.
    #[inline]
    pub fn id(self) -> Option<Urid> {
        Urid::new(self.id).filter(|_| self.atom.kind != self.scope.types.blank.get())
    }

    /// The object's class.
    #[inline]
    pub fn otype(self) -> Option<Urid> {
        Urid::new(self.otype)
    }

    /// Whether the object's class is `otype`.
    #[inline]
    pub fn is<T>(self, otype: Urid<T>) -> bool {
        self.otype == otype.get()
    }

    /// The properties, up to the first that runs past the object's end. Those with no key are skipped.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Property<'a>> + Clone {
        let mut rest = self.properties;
        std::iter::from_fn(move || {
            loop {
                let ([key, context], value, after) = split_property(self.scope, rest)?;
                rest = after;
                if let Some(key) = Urid::new(key) {
                    return Some(Property {
                        key,
                        context: Urid::new(context),
                        value,
                    });
                }
            }
        })
    }

    /// The first value with this key.
    #[inline]
    pub fn get<T>(self, key: Urid<T>) -> Option<Atom<'a>> {
        self.iter()
            .find(|property| property.key == key)
            .map(|property| property.value)
    }

    /// The first value with each of these different keys, found in one pass.
    #[inline(always)]
    pub fn query<const N: usize>(self, keys: [Urid; N]) -> [Option<Atom<'a>>; N] {
        // Most objects list their properties in the order that is asked for, which needs no search.
        let mut rest = self.properties;
        let mut found = [None; N];
        for (value, key) in found.iter_mut().zip(keys) {
            match split_property(self.scope, rest) {
                Some(([next, _], atom, after)) if next == key.get() => {
                    (*value, rest) = (Some(atom), after);
                }
                _ => return self.search(keys),
            }
        }
        found
    }

    #[inline]
    fn search<const N: usize>(self, keys: [Urid; N]) -> [Option<Atom<'a>>; N] {
        let mut found = [None; N];
        let mut rest = self.properties;
        while let Some(([key, _], atom, after)) = split_property(self.scope, rest) {
            if let Some(index) = keys.iter().position(|wanted| wanted.get() == key) {
                found[index].get_or_insert((atom.kind, atom.body));
            }
            rest = after;
        }
        found.map(|found| {
            found.map(|(kind, body)| Atom {
                kind,
                body,
                scope: self.scope,
            })
        })
    }
}

/// The key and context, the value, and the bytes that follow.
#[inline(always)]
fn split_property<'a>(scope: Scope<'a>, bytes: &'a [u8]) -> Option<([u32; 2], Atom<'a>, &'a [u8])> {
    let (head, rest) = layout::split_first(bytes)?;
    let (value, rest) = scope.split(rest)?;
    Some((head, value, rest))
}

/// A property of an object, or an `atom:Property` by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Property<'a> {
    /// The predicate.
    pub key: Urid,
    /// The context, which is seldom used.
    pub context: Option<Urid>,
    /// The value.
    pub value: Atom<'a>,
}

impl AtomValue for Property<'_> {
    type Urids = ();
}

impl<'a> FromAtom<'a> for Property<'a> {
    fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
        let body = atom.body_of(atom.types().property)?;
        let ([key, context], value, _) =
            split_property(atom.inner()?, body).ok_or(ReadError::WrongSize)?;
        Ok(Self {
            key: Urid::new(key).ok_or(ReadError::Invalid)?,
            context: Urid::new(context),
            value,
        })
    }
}
