use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::num::NonZeroU32;

/// Associates a URI with a marker type `T`, so that the type `Urid<T>` says which URI it stands
/// for. The [crate's documentation](crate) has an example.
pub trait HasUri {
    /// The URI that this type stands for.
    const URI: &'static str;
}

/// The integer that the host has assigned to a URI. It is never 0. It is valid only within the
/// host's process, so never save it.
///
/// `Urid<T>` is the URID of the URI that `T` has through [`HasUri`], and a plain `Urid` may stand
/// for any URI. The two kinds can be compared with each other, on any thread. See
/// [`Map`](crate::Map) for an example.
#[repr(transparent)]
pub struct Urid<T = ()>(NonZeroU32, PhantomData<fn() -> T>);

impl Urid {
    /// Wraps a number as a URID. Returns `None` for 0, which is never a valid URID.
    #[inline]
    pub const fn new(number: u32) -> Option<Self> {
        match NonZeroU32::new(number) {
            Some(number) => Some(Self(number, PhantomData)),
            None => None,
        }
    }

    pub(crate) const fn typed<T>(self) -> Urid<T> {
        Urid(self.0, PhantomData)
    }
}

impl<T> Urid<T> {
    /// The URID as a plain number, as C code sees it.
    #[inline]
    pub const fn get(self) -> u32 {
        self.0.get()
    }

    /// Converts a `Urid<T>` to a plain `Urid` with the same number.
    #[inline]
    pub const fn untyped(self) -> Urid {
        Urid(self.0, PhantomData)
    }
}

impl<T> Clone for Urid<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Urid<T> {}

impl<T, U> PartialEq<Urid<U>> for Urid<T> {
    #[inline]
    fn eq(&self, other: &Urid<U>) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Urid<T> {}

impl<T> Hash for Urid<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T> fmt::Debug for Urid<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Urid({})", self.0)
    }
}

impl lv2_core::__private::HasSort for Urid {
    type Sort = Self;
}
