use crate::__shape::{Shape, kind, part};
use crate::atom::Scope;
use crate::value::views;
use crate::writer::Children;
use crate::{Atom, AtomValue, FromAtom, ReadError, ToAtom, WriteError, Writer, Written};

/// An `atom:Tuple`: atoms of any types, in order.
#[derive(Clone, Copy, Debug)]
pub struct Tuple<'a> {
    atom: Atom<'a>,
    scope: Scope<'a>,
}

views!(Tuple);

impl<'a> FromAtom<'a> for Tuple<'a> {
    #[inline]
    fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
        atom.body_of(atom.types().tuple)?;
        Ok(Self {
            atom,
            scope: atom.inner()?,
        })
    }
}

impl<'a> Tuple<'a> {
    /// The elements, up to the first that runs past the tuple's end.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Atom<'a>> + Clone {
        self.elements().map_while(Result::ok)
    }

    /// The elements, then an error if one is cut short.
    #[inline]
    pub(crate) fn elements(self) -> impl Iterator<Item = Result<Atom<'a>, ReadError>> + Clone {
        let mut rest = self.atom.body;
        std::iter::from_fn(move || {
            let bytes = Some(std::mem::take(&mut rest)).filter(|bytes| !bytes.is_empty())?;
            Some(
                self.scope
                    .split(bytes)
                    .ok_or(ReadError::WrongSize)
                    .map(|(atom, after)| {
                        rest = after;
                        atom
                    }),
            )
        })
    }
}

/// Adds the elements of a tuple. One that fails is left out whole.
#[derive(Debug)]
pub struct TupleWriter<'a>(Children<'a>);

impl Writer<'_> {
    /// Writes an `atom:Tuple` of what `fill` adds.
    #[inline]
    pub fn tuple(
        self,
        fill: impl FnOnce(&mut TupleWriter<'_>) -> Result<(), WriteError>,
    ) -> Result<Written, WriteError> {
        let tuple = self.types().tuple;
        self.container(tuple, [], |space, scope| {
            let mut tuple = TupleWriter(Children::new(space, scope));
            fill(&mut tuple).map(|()| tuple.0.used)
        })
    }
}

impl TupleWriter<'_> {
    /// Adds a value of a standard type.
    #[inline]
    pub fn push<T: ToAtom<Urids: Default>>(&mut self, value: T) -> Result<(), WriteError> {
        self.push_with(|writer| writer.write(value))
    }

    /// Adds the atom that `write` makes.
    #[inline]
    pub fn push_with(
        &mut self,
        write: impl FnOnce(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), WriteError> {
        self.0.push([], write)
    }
}

macro_rules! tuples {
    ($(($($name:ident $index:tt)+))*) => {$(
        impl<$($name: AtomValue),+> AtomValue for ($($name,)+) {
            type Urids = ($($name::Urids,)+);

            const __SHAPE: Shape =
                Shape::new(&[kind("tuple"), $(part::<$name>()),+])$(.holding::<$name>())+.of_size(size_of::<Self>());
        }

        impl<$($name: ToAtom),+> ToAtom for ($($name,)+) {
            #[inline]
            fn to_atom(&self, writer: Writer<'_>, urids: &Self::Urids) -> Result<Written, WriteError> {
                writer.tuple(|tuple| {
                    $(tuple.push_with(|writer| self.$index.to_atom(writer, &urids.$index))?;)+
                    Ok(())
                })
            }
        }

        impl<'a, $($name: FromAtom<'a>),+> FromAtom<'a> for ($($name,)+) {
            #[inline]
            fn from_atom(atom: Atom<'a>, urids: &Self::Urids) -> Result<Self, ReadError> {
                let mut elements = atom.read::<Tuple>()?.elements();
                let mut next = || elements.next().unwrap_or(Err(ReadError::WrongSize));
                let value = ($($name::from_atom(next()?, &urids.$index)?,)+);
                if elements.next().is_none() { Ok(value) } else { Err(ReadError::WrongSize) }
            }
        }
    )*};
}

tuples! {
    (A 0)
    (A 0 B 1)
    (A 0 B 1 C 2)
    (A 0 B 1 C 2 D 3)
    (A 0 B 1 C 2 D 3 E 4)
    (A 0 B 1 C 2 D 3 E 4 F 5)
}
