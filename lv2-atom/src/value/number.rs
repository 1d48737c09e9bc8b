use super::{exact, payload};
use crate::__shape::{Shape, kind};
use crate::{Atom, AtomValue, FromAtom, ReadError, ToAtom, WriteError, Writer, Written};

/// A number from an atom of any of the four numeric types: Int, Long, Float or Double.
///
/// Read this if you do not know which type the sender uses, since `f32` and the other Rust numbers
/// each read only one atom type. Any thread may use it.
///
/// ```
/// # use lv2_atom::{AtomBuf, Number};
/// # let table = lv2_urid::Table::new();
/// # let types: lv2_atom::Types = lv2_urid::Urids::map(table.as_map())?;
/// let stored = AtomBuf::new(120, &types)?;
/// assert!(stored.as_atom(&types).read::<f64>().is_err());
/// assert_eq!(stored.as_atom(&types).read::<Number>()?.to_f64(), 120.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Number {
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
}

impl Number {
    /// Converts the number to the nearest `f64`.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Int(number) => number.into(),
            Self::Long(number) => number as f64,
            Self::Float(number) => number.into(),
            Self::Double(number) => number,
        }
    }

    /// Rounds the number to the nearest `i64`. Returns `None` if it is NaN or infinite.
    pub fn to_i64(self) -> Option<i64> {
        match self {
            Self::Long(number) => Some(number),
            _ => Some(self.to_f64())
                .filter(|it| it.is_finite())
                .map(|it| it.round() as i64),
        }
    }
}

impl AtomValue for Number {
    type Urids = ();
}

impl ToAtom for Number {
    fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
        match *self {
            Self::Int(number) => writer.write(number),
            Self::Long(number) => writer.write(number),
            Self::Float(number) => writer.write(number),
            Self::Double(number) => writer.write(number),
        }
    }
}

impl FromAtom<'_> for Number {
    fn from_atom(atom: Atom<'_>, (): &()) -> Result<Self, ReadError> {
        let types = atom.types();
        match atom.type_urid() {
            Some(urid) if urid == types.int => atom.read().map(Self::Int),
            Some(urid) if urid == types.long => atom.read().map(Self::Long),
            Some(urid) if urid == types.float => atom.read().map(Self::Float),
            _ => atom.read().map(Self::Double),
        }
    }
}

payload!(Number, Number, "Int", "Long", "Float", "Double");

/// Implements the conversions for integer types that have no atom type of their own. Each is stored
/// as an `i32` or an `i64`, and its range is checked on both writing and reading.
macro_rules! integers {
    ($($ty:ty as $stored:ty { $($write:item; $read:item)? })*) => {$(
        impl AtomValue for $ty {
            type Urids = ();

            const __SHAPE: Shape = Shape::new(&[kind(stringify!($ty))]);
        }

        impl ToAtom for $ty {
            #[inline]
            fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
                match <$stored>::try_from(*self).ok() {
                    Some(number) => writer.write(number),
                    // Only an unsigned number can be too large.
                    None => exact::write_unsigned(writer, *self as u64),
                }
            }

            $($write)?
        }

        impl FromAtom<'_> for $ty {
            #[inline]
            fn from_atom(atom: Atom<'_>, (): &()) -> Result<Self, ReadError> {
                let number = match atom.read::<$stored>() {
                    Ok(number) => Self::try_from(number).ok(),
                    Err(error) => Self::try_from(exact::read_unsigned(atom).ok_or(error)?).ok(),
                };
                number.ok_or(ReadError::Invalid)
            }

            $($read)?
        }
    )*};
}

integers! {
    i8 as i32 {}
    i16 as i32 {}
    u16 as i32 {}
    u32 as i64 {}
    u64 as i64 {}
    isize as i64 {}
    usize as i64 {}
    u8 as i32 {
        #[inline]
        fn slice_to_atom(slice: &[u8], writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
            let chunk = writer.types().chunk;
            writer.bytes(chunk, slice)
        };
        fn each_from_atom(atom: Atom<'_>, (): &(), each: impl FnMut(u8)) -> Result<(), ReadError> {
            atom.read::<&[u8]>().map(|bytes| bytes.iter().copied().for_each(each))
        }
    }
}

impl<'a> FromAtom<'a> for &'a [u8] {
    #[inline]
    fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
        atom.body_of(atom.types().chunk)
    }
}

payload!(&'static [u8], &'a [u8], "Chunk");
