use crate::{HasUri, Map, MapError, Urid};

/// A set of URIDs that are mapped together at instantiation, so that the audio thread never has to
/// map a URI.
///
/// Derive it for a struct, and give the plugin a [`Mapped`](crate::Mapped) field of that struct.
/// The [crate's documentation](crate) has an example.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say which URIs to map",
    note = "give a plain `Urid` field `#[urid(uri = \"…\")]`, or derive `Urids` for a struct"
)]
pub trait Urids: Sized {
    /// Maps every URI in the set. This may allocate and lock, so do not call it on the audio
    /// thread.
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
