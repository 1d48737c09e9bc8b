use lv2_urid::Urid;

use crate::atom::Scope;
use crate::value::views;
use crate::{Atom, AtomValue, FromAtom, ReadError, layout};

/// A borrowed view of an `atom:Object`, which is a list of properties that each have a URID as
/// their key and an atom as their value. The deprecated types `atom:Blank` and `atom:Resource` can
/// be read as objects too.
///
/// It never allocates, so the audio thread may use it. To convert objects to a struct of your own,
/// derive [`AtomObject`](crate::AtomObject) instead.
///
/// ```
/// # use lv2_atom::{AtomBuf, Object};
/// # let table = lv2_urid::Table::new();
/// # let types: lv2_atom::Types = lv2_urid::Urids::map(table.as_map())?;
/// # let map = table.as_map();
/// let (class, gain) = (map.map("urn:example:Level")?, map.map("urn:example:gain")?);
/// let stored = AtomBuf::build(&types, |writer| {
///     writer.object(class, |object| object.push(gain, 0.5_f32))
/// })?;
///
/// let object: Object = stored.as_atom(&types).read()?;
/// assert!(object.is(class));
/// assert_eq!(object.get(gain).unwrap().read::<f32>()?, 0.5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    /// The URID that identifies the object, or `None` if the object is anonymous (a blank node).
    #[inline]
    pub fn id(self) -> Option<Urid> {
        Urid::new(self.id).filter(|_| self.atom.kind != self.scope.types.blank.get())
    }

    /// The URID of the object's class, or `None` if it has no class.
    #[inline]
    pub fn otype(self) -> Option<Urid> {
        Urid::new(self.otype)
    }

    /// Whether the object's class is `otype`.
    #[inline]
    pub fn is<T>(self, otype: Urid<T>) -> bool {
        self.otype == otype.get()
    }

    /// Iterates over the object's properties in their stored order. It skips any whose key is 0,
    /// and stops at the first that runs past the object's end.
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

    /// The value of the first property with this key, or `None` if the object has no such property.
    #[inline]
    pub fn get<T>(self, key: Urid<T>) -> Option<Atom<'a>> {
        self.iter()
            .find(|property| property.key == key)
            .map(|property| property.value)
    }

    /// Looks up several keys at once, and returns the value of the first property with each key, in
    /// the order of `keys`. The keys must all be different.
    #[inline(always)]
    pub fn query<const N: usize>(self, keys: [Urid; N]) -> [Option<Atom<'a>>; N] {
        // Most objects list their properties in the same order as `keys`, and then no search is
        // needed.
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

    #[inline(always)]
    fn search<const N: usize>(self, keys: [Urid; N]) -> [Option<Atom<'a>>; N] {
        let mut found = [None; N];
        let mut rest = self.properties;
        while let Some(([key, _], atom, after)) = split_property(self.scope, rest) {
            for (value, wanted) in found.iter_mut().zip(keys) {
                if wanted.get() == key && value.is_none() {
                    *value = Some((atom.kind, atom.body));
                    break;
                }
            }
            rest = after;
        }
        let mut atoms = [None; N];
        for (atom, found) in atoms.iter_mut().zip(found) {
            let scope = self.scope;
            *atom = found.map(|(kind, body)| Atom { kind, body, scope });
        }
        atoms
    }
}

/// Splits the first property off `bytes`. Returns its `[key, context]`, its value, and the bytes
/// that follow it.
#[inline(always)]
fn split_property<'a>(scope: Scope<'a>, bytes: &'a [u8]) -> Option<([u32; 2], Atom<'a>, &'a [u8])> {
    let (head, value, rest) = scope.split_after_word(bytes)?;
    Some((layout::split(head), value, rest))
}

/// A key with its value. It is either one property of an [`Object`], or an `atom:Property` that
/// stands alone. [`Object::iter`] yields these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Property<'a> {
    /// The URID of the property's key, which RDF calls the predicate.
    pub key: Urid,
    /// The URID of the context in which the property holds. It is seldom used, and is usually
    /// `None`.
    pub context: Option<Urid>,
    /// The property's value, which may be an atom of any type.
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
