use crate::{HasUri, Map, MapError, Urid};

/// A set of URIDs, mapped together at instantiation so that the audio thread never has to.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say which URIs to map",
    note = "give a plain `Urid` field `#[urid(uri = \"…\")]`, or derive `Urids` for a struct"
)]
pub trait Urids: Sized {
    /// Maps every URI of the set. Not for the audio thread.
    fn map(map: Map<'_>) -> Result<Self, MapError>;
}

impl<T: HasUri> Urids for Urid<T> {
    fn map(map: Map<'_>) -> Result<Self, MapError> {
        map.map(T::URI).map(Urid::typed)
    }
}

macro_rules! tuples {
    ($(($($name:ident)*))*) => {$(
        impl<$($name: Urids),*> Urids for ($($name,)*) {
            fn map(_map: Map<'_>) -> Result<Self, MapError> {
                Ok(($($name::map(_map)?,)*))
            }
        }
    )*};
}

tuples!(() (A) (A B) (A B C) (A B C D) (A B C D E) (A B C D E F));
