use lv2_urid::Urid;

use super::{payload, views};
use crate::layout::{self, WORD};
use crate::{Atom, AtomValue, FromAtom, ReadError, Scalar, ToAtom, WriteError, Writer, Written};

/// A borrowed view of an `atom:Vector` or of its subclass `atom:Sound`. A vector is an array of
/// elements that all have the same atom type and size.
///
/// If you know the type of the elements, read a slice such as `&[f32]` instead. Neither allocates,
/// so the audio thread may use both.
///
/// ```
/// # use lv2_atom::{AtomBuf, Vector};
/// # let table = lv2_urid::Table::new();
/// # let types: lv2_atom::Types = lv2_urid::Urids::map(table.as_map())?;
/// let stored = AtomBuf::new([1, 2, 3], &types)?;
/// let vector: Vector = stored.as_atom(&types).read()?;
/// assert_eq!(vector.child_type(), Some(types.int));
/// assert_eq!(vector.iter::<i32>()?.sum::<i32>(), 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Vector<'a> {
    atom: Atom<'a>,
    child_type: u32,
    child_size: usize,
    elements: &'a [u8],
}

views!(Vector);

impl<'a> FromAtom<'a> for Vector<'a> {
    #[inline]
    fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
        let types = atom.types();
        let body = atom
            .body_of(types.vector)
            .or_else(|_| atom.body_of(types.sound))?;
        match layout::split_first(body) {
            Some(([child_size, child_type], elements)) if child_size > 0 => Ok(Self {
                atom,
                child_type,
                child_size: child_size as usize,
                elements,
            }),
            _ => Err(ReadError::WrongSize),
        }
    }
}

impl<'a> Vector<'a> {
    /// The URID of the atom type that all the elements have, or `None` if the vector gives 0 for
    /// it.
    pub fn child_type(self) -> Option<Urid> {
        Urid::new(self.child_type)
    }

    /// Iterates over the elements, each as an [`Atom`]. An incomplete element at the end is left
    /// out.
    pub fn atoms(self) -> impl ExactSizeIterator<Item = Atom<'a>> + Clone {
        // An element's type may itself be a vector or a container, so elements count towards the
        // nesting depth.
        let (scope, elements) = match self.atom.scope.inner() {
            Some(scope) => (scope, self.elements),
            None => (self.atom.scope, &[][..]),
        };
        elements
            .chunks_exact(self.child_size)
            .map(move |body| Atom {
                body,
                kind: self.child_type,
                scope,
            })
    }

    /// Iterates over the elements as values of `T`, even if they are not aligned in memory. Fails
    /// if the elements are not of that type. In a vector of URIDs, any that is 0 is skipped.
    #[inline]
    pub fn iter<T: Scalar>(self) -> Result<impl Iterator<Item = T> + Clone, ReadError> {
        let bodies = self.bytes_of::<T>()?.chunks_exact(size_of::<T::Raw>());
        Ok(bodies.filter_map(|body| T::from_body(body).ok()))
    }

    #[inline]
    fn bytes_of<T: Scalar>(self) -> Result<&'a [u8], ReadError> {
        let size = size_of::<T::Raw>();
        if self.child_type != T::type_urid(self.atom.types()).get() {
            Err(ReadError::WrongType)
        } else if self.child_size != size || !self.elements.len().is_multiple_of(size) {
            Err(ReadError::WrongSize)
        } else {
            Ok(self.elements)
        }
    }
}

impl Writer<'_> {
    /// Writes an `atom:Vector` of the values from an iterator, so they need not be collected in a
    /// slice first.
    #[inline]
    pub fn vector<T: Scalar>(
        self,
        values: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    ) -> Result<Written, WriteError> {
        let vector = self.types().vector;
        self.vector_as(vector, values.into_iter())
    }

    #[inline]
    fn vector_as<T: Scalar>(
        self,
        type_urid: Urid,
        values: impl ExactSizeIterator<Item = T>,
    ) -> Result<Written, WriteError> {
        let child_size = size_of::<T::Raw>();
        let head = layout::join(child_size as u32, T::type_urid(self.types()).get());
        let size = values.len().saturating_mul(child_size).saturating_add(WORD);
        self.fill(type_urid, size, |body| {
            let (start, elements) = body.split_at_mut(WORD);
            start.copy_from_slice(&head);
            for (element, value) in elements.chunks_exact_mut(child_size).zip(values) {
                element.copy_from_slice(bytemuck::bytes_of(&value.to_raw()));
            }
        })
    }
}

macro_rules! slices {
    ($($ty:ty)*) => {$(
        impl<'a> FromAtom<'a> for &'a [$ty] {
            #[inline]
            fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
                match atom.read::<Vector>()?.bytes_of::<$ty>()? {
                    [] => Ok(&[]),
                    bytes => bytemuck::try_cast_slice(bytes).map_err(|_| ReadError::Misaligned),
                }
            }
        }

        payload!(&'static [$ty], &'a [$ty], "Vector");
    )*};
}

slices!(i32 i64 f32 f64);

/// An `atom:Sound`, which is a vector of audio samples. The atom does not hold the sample rate, so
/// that must be known from the context.
///
/// It borrows its samples, so the audio thread may use it.
///
/// ```
/// # use lv2_atom::{AtomBuf, Sound};
/// # let table = lv2_urid::Table::new();
/// # let types: lv2_atom::Types = lv2_urid::Urids::map(table.as_map())?;
/// let stored = AtomBuf::new(Sound(&[0.0, 0.5]), &types)?;
/// assert_eq!(stored.as_atom(&types).read::<Sound>()?.0, [0.0, 0.5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sound<'a>(pub &'a [f32]);

impl AtomValue for Sound<'_> {
    type Urids = ();
}

impl ToAtom for Sound<'_> {
    fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
        let sound = writer.types().sound;
        writer.vector_as(sound, self.0.iter().copied())
    }
}

impl<'a> FromAtom<'a> for Sound<'a> {
    fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
        atom.body_of(atom.types().sound)?;
        atom.read().map(Self)
    }
}

payload!(Sound<'static>, Sound<'a>, "Sound");
