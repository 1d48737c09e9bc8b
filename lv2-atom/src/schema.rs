use std::fmt;

use lv2_urid::{Map, MapError, Urids};

use crate::{
    Atom, AtomBuf, AtomValue, FromAtom, Payload, ReadError, ToAtom, Types, WriteError, Writer,
    Written,
};

/// Every URID that is needed to read and write `T`, mapped once.
///
/// Typed ports hold their own. For atoms of a second type, give the plugin a `#[host]` field of
/// type `Mapped<Schema<T>>`.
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
    /// The URIDs of the standard types.
    #[inline]
    pub fn types(&self) -> &Types {
        &self.types
    }

    /// The type's own URIDs, as [`FromAtom`] and [`ToAtom`] take them.
    #[inline]
    pub fn urids(&self) -> &T::Urids {
        &self.urids
    }

    /// Reads a value.
    #[inline(always)]
    pub fn read<'a>(&self, atom: Atom<'a>) -> Result<T::Lent<'a>, ReadError>
    where
        T: Payload,
    {
        FromAtom::from_atom(atom, &self.urids)
    }

    /// Writes a value.
    #[inline]
    pub fn write(
        &self,
        writer: Writer<'_>,
        value: impl ToAtom<Urids = T::Urids>,
    ) -> Result<Written, WriteError> {
        value.to_atom(writer, &self.urids)
    }

    /// A value as an owned atom. Not for the audio thread.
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
