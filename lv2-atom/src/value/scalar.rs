use lv2_urid::Urid;

use super::Fixed;
use crate::__shape::{Shape, kind};
use crate::layout::WORD;
use crate::{
    Atom, AtomValue, FromAtom, Payload, ReadError, ToAtom, Types, Vector, WriteError, Writer,
    Written,
};

/// A type of fixed size that can be the element of a [`Vector`]: `i32`, `i64`, `f32`, `f64`, `bool`
/// or `Urid`. No other type can implement this trait.
pub trait Scalar: Stored {}

/// Converts a scalar to and from its raw form in an atom's body. Other crates cannot name this
/// trait, so it also seals [`Scalar`].
pub trait Stored: Copy + 'static {
    type Raw: bytemuck::Pod;
    fn type_urid(types: &Types) -> Urid;
    fn from_raw(raw: Self::Raw) -> Option<Self>;
    fn to_raw(self) -> Self::Raw;

    #[inline]
    fn from_body(body: &[u8]) -> Result<Self, ReadError> {
        let raw = bytemuck::try_pod_read_unaligned(body).map_err(|_| ReadError::WrongSize)?;
        Self::from_raw(raw).ok_or(ReadError::Invalid)
    }
}

macro_rules! scalars {
    ($($ty:ty: $kind:literal $class:literal $field:ident as $raw:ty, $from:expr, $to:expr;)*) => {$(
        impl Scalar for $ty {}

        impl Stored for $ty {
            type Raw = $raw;

            #[inline]
            fn type_urid(types: &Types) -> Urid {
                types.$field
            }

            #[inline]
            fn from_raw(raw: $raw) -> Option<Self> {
                $from(raw)
            }

            #[inline]
            fn to_raw(self) -> $raw {
                $to(self)
            }
        }

        impl AtomValue for $ty {
            type Urids = ();

            const __SHAPE: Shape = Shape::new(&[kind($kind)]);
        }

        impl ToAtom for $ty {
            #[inline]
            fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
                let mut word = [0; WORD];
                word[..size_of::<$raw>()].copy_from_slice(&self.to_raw().to_ne_bytes());
                let type_urid = writer.types().$field;
                writer.word(type_urid, size_of::<$raw>() as u8, word)
            }

            #[inline]
            fn slice_to_atom(slice: &[Self], writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
                writer.vector(slice.iter().copied())
            }
        }

        impl<'a> FromAtom<'a> for $ty {
            #[inline]
            fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
                Self::from_body(atom.body_of(atom.types().$field)?)
            }

            fn each_from_atom(atom: Atom<'a>, (): &(), each: impl FnMut(Self)) -> Result<(), ReadError> {
                atom.read::<Vector>()?.iter()?.for_each(each);
                Ok(())
            }
        }

        impl Payload for $ty {
            type Lent<'a> = $ty;
            const SUPPORTS: &'static [&'static str] = &[concat!("http://lv2plug.in/ns/ext/atom#", $class)];
            const FIXED: Option<Fixed> = Some(Fixed(size_of::<$raw>(), Self::SUPPORTS));
        }
    )*};
}

scalars! {
    i32: "i32" "Int" int as i32, Some, i32::from;
    i64: "i64" "Long" long as i64, Some, i64::from;
    f32: "f32" "Float" float as f32, Some, f32::from;
    f64: "f64" "Double" double as f64, Some, f64::from;
    bool: "bool" "Bool" bool as i32, |raw| Some(raw != 0), i32::from;
    Urid: "urid" "URID" urid as u32, Urid::new, Urid::get;
}
