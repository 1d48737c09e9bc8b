//! Conversions between Rust values and atoms.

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

/// A Rust type that can be represented as an atom. [`ToAtom`] writes such a value, and [`FromAtom`]
/// reads it. The [crate's documentation](crate) has an example.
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
/// In a message, an integer above `i64::MAX` and text that contains a NUL cannot be written, and
/// `Some(None)` is read back as `None`. Saved state preserves all three exactly.
///
/// Writing never allocates. Reading allocates only to make a `String`, `PathBuf`, `Vec`, `Box` or
/// `AtomBuf`, so on the audio thread read the borrowed types, such as `&str`, instead.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no form as an atom",
    note = "derive `AtomObject` for it, or use one of the types that `AtomValue` lists"
)]
pub trait AtomValue {
    /// The URIDs that converting this type needs, besides the standard [`Types`](crate::Types). It
    /// is `()` for a type that needs no others.
    type Urids: Urids + Clone + Send + Sync + 'static;

    #[doc(hidden)]
    const __SHAPE: Shape = Shape::OPAQUE;
}

/// A value that can be written as an atom. [`AtomValue`] lists the types that implement it.
pub trait ToAtom: AtomValue {
    /// Writes the value as one atom into the space of `writer`. This may be called on the audio
    /// thread, and more than once for the same value.
    fn to_atom(&self, writer: Writer<'_>, urids: &Self::Urids) -> Result<Written, WriteError>;

    /// Whether an object should leave out a property that has this value, as it does for `None`.
    #[doc(hidden)]
    #[inline]
    fn is_absent(&self) -> bool {
        false
    }

    /// Writes a slice of this type as one atom. The default is an `atom:Tuple`, and types with a
    /// more compact form, such as a vector, override it.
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

/// A value that can be read from an atom, and that may borrow from the atom for `'a`. [`AtomValue`]
/// lists the types that implement it.
///
/// To require a value that borrows nothing, use the bound `for<'a> FromAtom<'a>`.
pub trait FromAtom<'a>: AtomValue + Sized {
    /// Converts `atom` to a value of this type. `urids` holds the URIDs that the type needs.
    fn from_atom(atom: Atom<'a>, urids: &Self::Urids) -> Result<Self, ReadError>;

    /// The value that a field of this type gets when an object lacks its property, or `None` if the
    /// property is required.
    #[doc(hidden)]
    #[inline]
    fn absent() -> Option<Self> {
        None
    }

    /// Reads a list in the form that [`ToAtom::slice_to_atom`] writes, and calls `each` with every
    /// element.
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

/// A type that can be the `T` of an atom port, such as `AtomIn<T>`, or that a
/// [`Schema`](crate::Schema) can read. `#[derive(AtomObject)]` implements it.
///
/// If the type borrows, write its lifetime as `'static` there, as in `AtomIn<&'static str>`. The
/// values that you read still borrow from their atom, and have the type [`Lent`](Self::Lent). See
/// [`AtomIn`](crate::AtomIn) for an example.
#[diagnostic::on_unimplemented(
    message = "a port cannot carry `{Self}`",
    note = "derive `AtomObject` for it, and write its lifetime, if it has one, as `'static`"
)]
pub trait Payload: AtomValue + 'static {
    /// This type with its lifetime set to `'a`, which is that of the atom that a value borrows
    /// from. It is `Self` for a type that borrows nothing.
    type Lent<'a>: FromAtom<'a, Urids = Self::Urids> + ToAtom;

    /// The URIs that an event port of this type lists as `atom:supports`, which tell the host what
    /// to send.
    const SUPPORTS: &'static [&'static str];

    /// The URIs that a [`ValueIn`](crate::ValueIn) or [`ValueOut`](crate::ValueOut) port of this
    /// type lists as `atom:bufferType`. Set it if the atom types differ from
    /// [`SUPPORTS`](Self::SUPPORTS), as when that names an object's class.
    const BUFFER_TYPES: &'static [&'static str] = Self::SUPPORTS;

    /// The fixed size of the atom's body, if the type is a scalar. An output port relies on it for
    /// memory safety, so only this crate can construct a `Fixed`.
    #[doc(hidden)]
    const FIXED: Option<Fixed> = None;
}

/// The size in bytes of a scalar's body, and the `atom:bufferType` that guarantees a buffer of that
/// size.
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

/// Copies the atom, whatever its type. A reference atom, which has the type 0 and a body, fails
/// with [`WriteError::Invalid`], because the spec forbids passing one on.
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

/// Implements [`Payload`] for a standard type. The arguments are the type with the lifetime
/// `'static`, the type with the lifetime `'a`, and the names of its atom types.
macro_rules! payload {
    ($named:ty, $lent:ty, $($class:expr),+) => {
        impl $crate::Payload for $named {
            type Lent<'a> = $lent;
            const SUPPORTS: &'static [&'static str] =
                &[$(concat!("http://lv2plug.in/ns/ext/atom#", $class)),+];
        }
    };
}

/// Implements `AtomValue`, `ToAtom` and `Payload` for a view type such as `Tuple`. The view must
/// keep its atom in a field called `atom`, and is written by copying that.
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
