use crate::__shape::{Shape, kind, part};
use crate::atom::Scope;
use crate::value::views;
use crate::writer::Children;
use crate::{Atom, AtomValue, FromAtom, ReadError, ToAtom, WriteError, Writer, Written};

/// A borrowed view of an `atom:Tuple`, which is a list of atoms that may have different types.
///
/// It never allocates, so the audio thread may use it. If you know the types, read a Rust tuple
/// such as `(i32, &str)` instead.
///
/// ```
/// # use lv2_atom::{AtomBuf, Tuple};
/// # let table = lv2_urid::Table::new();
/// # let types: lv2_atom::Types = lv2_urid::Urids::map(table.as_map())?;
/// let stored = AtomBuf::build(&types, |writer| {
///     writer.tuple(|tuple| {
///         tuple.push(7)?;
///         tuple.push("seven")
///     })
/// })?;
///
/// let atom = stored.as_atom(&types);
/// assert_eq!(atom.read::<Tuple>()?.iter().count(), 2);
/// assert_eq!(atom.read::<(i32, &str)>()?, (7, "seven"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    /// Iterates over the tuple's elements. It stops at the first that runs past the tuple's end.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Atom<'a>> + Clone {
        self.elements().map_while(Result::ok)
    }

    /// Iterates over the tuple's elements. If one runs past the tuple's end, the last item is an
    /// error.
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

/// Adds elements to the `atom:Tuple` that [`Writer::tuple`] is writing. If adding an element fails,
/// no part of it is left in the tuple.
///
/// It never allocates, so the audio thread may use it. See [`Tuple`] for an example.
#[derive(Debug)]
pub struct TupleWriter<'a>(Children<'a>);

impl Writer<'_> {
    /// Writes an `atom:Tuple` with the elements that `fill` adds.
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
    /// Appends an element of a standard type, such as `f32` or `&str`.
    #[inline]
    pub fn push<T: ToAtom<Urids: Default>>(&mut self, value: T) -> Result<(), WriteError> {
        self.push_with(|writer| writer.write(value))
    }

    /// Appends, as an element, the atom that the closure `write` writes.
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
