use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::num::NonZeroU32;

/// A type that stands for a URI, so that a [`Urid`] can say in its type what it maps.
pub trait HasUri {
    /// The URI.
    const URI: &'static str;
}

/// The integer that a host gave to a URI. It is never 0, and means nothing to another process.
///
/// `Urid<T>` is the URID of `T`'s URI, and plain `Urid` is that of any. They compare with each other.
#[repr(transparent)]
pub struct Urid<T = ()>(NonZeroU32, PhantomData<fn() -> T>);

impl Urid {
    /// The URID with this number, or `None` for 0, which is no URID.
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
    /// The number, as C code sees it.
    #[inline]
    pub const fn get(self) -> u32 {
        self.0.get()
    }

    /// The same URID without its type.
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
