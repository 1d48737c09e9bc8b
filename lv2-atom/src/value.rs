//! Rust values as atoms.

mod collection;
mod exact;
mod number;
mod scalar;
mod text;
mod vector;

use lv2_urid::Urids;

pub use number::Number;
pub use scalar::Scalar;
pub use text::{Literal, LiteralKind, Uri};
pub use vector::{Sound, Vector};

use crate::__shape::Shape;
use crate::{Atom, ReadError, Tuple, WriteError, Writer, Written};

/// A type that has a form as an atom. [`ToAtom`] and [`FromAtom`] convert.
///
/// | Rust | Atom |
/// |---|---|
/// | `i32`, `i16`, `i8`, `u16`, `u8` | Int |
/// | `i64`, `u32`, `u64`, `isize`, `usize` | Long |
/// | `f32`, `f64`, `bool`, `Urid` | Float, Double, Bool, URID |
/// | [`Number`] | Any of Int, Long, Float and Double |
/// | `&str`, `String`; `&Path`, `PathBuf` | String; Path |
/// | [`Uri`], [`Literal`], [`Sound`], [`Property`](crate::Property) | The type of that name |
/// | A slice, array or `Vec` of `u8` | Chunk |
/// | A slice, array or `Vec` of a [`Scalar`] | Vector |
/// | A slice, array or `Vec` of anything else; `(A, B, …)` | Tuple |
/// | `Option<T>` | `T`; `None` is an absent property, or else the null atom |
/// | A type that derives [`AtomObject`](crate::AtomObject) | Object |
/// | [`Vector`], [`Tuple`], [`Object`](crate::Object), [`Sequence`](crate::Sequence) | A view of any such atom |
/// | [`Atom`], [`AtomBuf`](crate::AtomBuf) | Any atom |
///
/// An integer above `i64::MAX` and text with a NUL have no such form, and `Some(None)` reads as
/// `None`. Saved state keeps all three.
///
/// Writing never allocates. Reading does so only to make a `String`, `PathBuf`, `Vec`, `Box` or
/// `AtomBuf`, so the audio thread reads the borrowed forms.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no form as an atom",
    note = "derive `AtomObject` for it, or use one of the types that `AtomValue` lists"
)]
pub trait AtomValue {
    /// The URIDs that the type needs besides the standard [`Types`](crate::Types); often `()`.
    type Urids: Urids + Clone + Send + Sync + 'static;

    #[doc(hidden)]
    const __SHAPE: Shape = Shape::OPAQUE;
}

/// A value that can be written as an atom.
pub trait ToAtom: AtomValue {
    /// Writes the value. It may be called on the audio thread, and more than once.
    fn to_atom(&self, writer: Writer<'_>, urids: &Self::Urids) -> Result<Written, WriteError>;

    /// Whether an object leaves out the property that has this value.
    #[doc(hidden)]
    #[inline]
    fn is_absent(&self) -> bool {
        false
    }

    /// Writes a slice, which types with a denser form than a tuple override.
    #[doc(hidden)]
    fn slice_to_atom(
        slice: &[Self],
        writer: Writer<'_>,
        urids: &Self::Urids,
    ) -> Result<Written, WriteError>
    where
        Self: Sized,
    {
        writer.tuple(|tuple| {
            slice
                .iter()
                .try_for_each(|value| tuple.push_with(|writer| value.to_atom(writer, urids)))
        })
    }
}

/// A value that can be read from an atom, from which it may borrow for `'a`.
///
/// `for<'a> FromAtom<'a>` is the bound for a value that borrows nothing.
pub trait FromAtom<'a>: AtomValue + Sized {
    /// Reads the value.
    fn from_atom(atom: Atom<'a>, urids: &Self::Urids) -> Result<Self, ReadError>;

    /// The value of a property that an object lacks, if that is allowed.
    #[doc(hidden)]
    #[inline]
    fn absent() -> Option<Self> {
        None
    }

    /// Reads each element of what [`ToAtom::slice_to_atom`] writes.
    #[doc(hidden)]
    fn each_from_atom(
        atom: Atom<'a>,
        urids: &Self::Urids,
        mut each: impl FnMut(Self),
    ) -> Result<(), ReadError> {
        for element in atom.read::<Tuple>()?.elements() {
            each(Self::from_atom(element?, urids)?);
        }
        Ok(())
    }
}

/// A type that names what a port or a [`Schema`](crate::Schema) carries.
///
/// A type that borrows is named with `'static`, and lent with the lifetime of the atom.
#[diagnostic::on_unimplemented(
    message = "a port cannot carry `{Self}`",
    note = "derive `AtomObject` for it, and write its lifetime, if it has one, as `'static`"
)]
pub trait Payload: AtomValue + 'static {
    /// The type as it borrows from an atom.
    type Lent<'a>: FromAtom<'a, Urids = Self::Urids> + ToAtom;

    /// The URIs that a port lists as `atom:supports`.
    const SUPPORTS: &'static [&'static str];

    /// The URIs of the atom types that it can be, where those differ, as an object's class does.
    const BUFFER_TYPES: &'static [&'static str] = Self::SUPPORTS;

    /// The size of a scalar's body. A port trusts it, so only this crate can make one.
    #[doc(hidden)]
    const FIXED: Option<Fixed> = None;
}

/// The size of a body, and the buffer type that is sure to hold it.
#[derive(Clone, Copy, Debug)]
pub struct Fixed(pub(crate) usize, pub(crate) &'static [&'static str]);

impl AtomValue for Atom<'_> {
    type Urids = ();
}

impl<'a> FromAtom<'a> for Atom<'a> {
    #[inline]
    fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
        Ok(atom)
    }
}

/// Copies the atom, whatever its type. The spec forbids passing on a reference.
impl ToAtom for Atom<'_> {
    #[inline]
    fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
        if self.kind == 0 && !self.is_null() {
            return Err(WriteError::Invalid);
        }
        writer.fill_raw(self.kind, self.body.len(), |space| {
            space.copy_from_slice(self.body)
        })
    }
}

impl Payload for Atom<'static> {
    type Lent<'a> = Atom<'a>;
    const SUPPORTS: &'static [&'static str] = &[];
}

/// Implements [`Payload`] for a standard type, given as it is named and as it is lent.
macro_rules! payload {
    ($named:ty, $lent:ty, $($class:expr),+) => {
        impl $crate::Payload for $named {
            type Lent<'a> = $lent;
            const SUPPORTS: &'static [&'static str] =
                &[$(concat!("http://lv2plug.in/ns/ext/atom#", $class)),+];
        }
    };
}

/// Lets a view, which has its atom in the field `atom`, be written as a copy of that.
macro_rules! views {
    ($view:ident) => {
        impl $crate::AtomValue for $view<'_> {
            type Urids = ();
        }

        impl $crate::ToAtom for $view<'_> {
            #[inline]
            fn to_atom(
                &self,
                writer: $crate::Writer<'_>,
                (): &(),
            ) -> Result<$crate::Written, $crate::WriteError> {
                writer.write(self.atom)
            }
        }

        $crate::value::payload!($view<'static>, $view<'a>, stringify!($view));
    };
}

pub(crate) use {payload, views};
