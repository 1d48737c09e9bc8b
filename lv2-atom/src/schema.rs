use std::fmt;

use lv2_urid::{Map, MapError, Urids};

use crate::{
    Atom, AtomBuf, AtomValue, FromAtom, Payload, ReadError, ToAtom, Types, WriteError, Writer,
    Written,
};

/// Holds all the URIDs that are needed to convert between atoms and the type `T`, so that they are
/// mapped only once. Use it for types with URIs of their own, such as a derived
/// [`AtomObject`](crate::AtomObject).
///
/// Create it at instantiation, with [`Urids::map`]. The audio thread may then read and write with
/// it. A typed port such as `AtomIn<T>` has a schema built in. To read or write a second type, give
/// the plugin a `#[host]` field of type `Mapped<Schema<T>>`. The [crate's documentation](crate) has
/// an example.
pub struct Schema<T: AtomValue + ?Sized> {
    types: Types,
    urids: T::Urids,
}

impl<T: AtomValue + ?Sized> Urids for Schema<T> {
    fn map(map: Map<'_>) -> Result<Self, MapError> {
        Ok(Self {
            types: Urids::map(map)?,
            urids: Urids::map(map)?,
        })
    }
}

impl<T: AtomValue + ?Sized> Schema<T> {
    /// The URIDs of the standard atom types.
    #[inline]
    pub fn types(&self) -> &Types {
        &self.types
    }

    /// The URIDs that are specific to `T`, in the form that [`FromAtom`] and [`ToAtom`] take.
    #[inline]
    pub fn urids(&self) -> &T::Urids {
        &self.urids
    }

    /// Converts an atom to a value of `T`, which may borrow from the atom.
    #[inline(always)]
    pub fn read<'a>(&self, atom: Atom<'a>) -> Result<T::Lent<'a>, ReadError>
    where
        T: Payload,
    {
        FromAtom::from_atom(atom, &self.urids)
    }

    /// Writes a value of `T` as an atom, into the space of `writer`.
    #[inline]
    pub fn write(
        &self,
        writer: Writer<'_>,
        value: impl ToAtom<Urids = T::Urids>,
    ) -> Result<Written, WriteError> {
        value.to_atom(writer, &self.urids)
    }

    /// Converts a value of `T` to an owned atom. This allocates, so do not call it on the audio
    /// thread.
    pub fn to_buf(&self, value: impl ToAtom<Urids = T::Urids>) -> Result<AtomBuf, WriteError> {
        AtomBuf::build(&self.types, |writer| value.to_atom(writer, &self.urids))
    }
}

impl<T: AtomValue + ?Sized> Clone for Schema<T> {
    fn clone(&self) -> Self {
        Self {
            types: self.types.clone(),
            urids: self.urids.clone(),
        }
    }
}

impl<T: AtomValue + ?Sized> fmt::Debug for Schema<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Schema<{}>", std::any::type_name::<T>())
    }
}
