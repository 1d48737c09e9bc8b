//! Atom conversions for references, boxes, options, slices, arrays and `Vec`s.

use super::exact;
use crate::__shape::{Shape, kind, length, part};
use crate::{Atom, AtomValue, FromAtom, ReadError, ToAtom, WriteError, Writer, Written};

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T: AtomValue + ?Sized> AtomValue for $pointer {
            type Urids = T::Urids;

            const __SHAPE: Shape = T::__SHAPE;
        }

        impl<T: ToAtom + ?Sized> ToAtom for $pointer {
            #[inline]
            fn to_atom(&self, writer: Writer<'_>, urids: &T::Urids) -> Result<Written, WriteError> {
                T::to_atom(self, writer, urids)
            }

            #[inline]
            fn is_absent(&self) -> bool {
                T::is_absent(self)
            }
        }
    )*};
}

pointers!(&T, Box<T>);

impl<'a, T: FromAtom<'a>> FromAtom<'a> for Box<T> {
    fn from_atom(atom: Atom<'a>, urids: &T::Urids) -> Result<Self, ReadError> {
        T::from_atom(atom, urids).map(Box::new)
    }

    fn absent() -> Option<Self> {
        T::absent().map(Box::new)
    }
}

impl<T: AtomValue> AtomValue for Option<T> {
    type Urids = T::Urids;

    const __SHAPE: Shape = Shape::new(&[kind("option"), part::<T>()]).holding::<T>();
}

impl<T: ToAtom> ToAtom for Option<T> {
    #[inline]
    fn to_atom(&self, writer: Writer<'_>, urids: &T::Urids) -> Result<Written, WriteError> {
        match self {
            Some(value) if writer.types().is_for_state() => {
                exact::write_some(writer, &|writer| value.to_atom(writer, urids))
            }
            Some(value) => value.to_atom(writer, urids),
            None => writer.fill_raw(0, 0, |_| ()),
        }
    }

    #[inline]
    fn is_absent(&self) -> bool {
        self.is_none()
    }
}

impl<'a, T: FromAtom<'a>> FromAtom<'a> for Option<T> {
    #[inline]
    fn from_atom(atom: Atom<'a>, urids: &T::Urids) -> Result<Self, ReadError> {
        if atom.is_null() {
            Ok(None)
        } else {
            T::from_atom(exact::inside_some(atom), urids).map(Some)
        }
    }

    #[inline]
    fn absent() -> Option<Self> {
        Some(None)
    }
}

macro_rules! lists {
    ($($list:ty: $kind:literal $(where $length:ident)?),*) => {$(
        impl<T: AtomValue $(, const $length: usize)?> AtomValue for $list {
            type Urids = T::Urids;

            const __SHAPE: Shape =
                Shape::new(&[kind($kind), part::<T>() $(, length($length))?]).holding::<T>()
                    $(.of_size(size_of::<[T; $length]>()))?;
        }

        impl<T: ToAtom $(, const $length: usize)?> ToAtom for $list {
            #[inline]
            fn to_atom(&self, writer: Writer<'_>, urids: &T::Urids) -> Result<Written, WriteError> {
                T::slice_to_atom(self, writer, urids)
            }
        }
    )*};
}

lists!([T]: "list", Vec<T>: "list", [T; N]: "array" where N);

impl<'a, T: FromAtom<'a>> FromAtom<'a> for Vec<T> {
    fn from_atom(atom: Atom<'a>, urids: &T::Urids) -> Result<Self, ReadError> {
        let mut values = Vec::new();
        T::each_from_atom(atom, urids, |value| values.push(value))?;
        Ok(values)
    }
}

impl<'a, T: FromAtom<'a>, const N: usize> FromAtom<'a> for [T; N] {
    fn from_atom(atom: Atom<'a>, urids: &T::Urids) -> Result<Self, ReadError> {
        let mut values = [const { None }; N];
        let mut count = 0;
        T::each_from_atom(atom, urids, |value| {
            if let Some(place) = values.get_mut(count) {
                *place = Some(value);
            }
            count += 1;
        })?;
        if count != N {
            return Err(ReadError::WrongSize);
        }
        Ok(values.map(|value| value.expect("all N elements were counted")))
    }
}
