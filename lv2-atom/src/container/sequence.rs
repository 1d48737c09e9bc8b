use crate::atom::Scope;
use crate::layout::{self, Word};
use crate::value::views;
use crate::{Atom, FromAtom, ReadError};

/// What the time stamps of a sequence count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeUnit {
    /// Audio frames.
    Frames,
    /// Musical beats.
    Beats,
}

/// The time of an event.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stamp {
    /// In audio frames.
    Frames(i64),
    /// In musical beats.
    Beats(f64),
}

impl TimeUnit {
    #[inline]
    pub(crate) fn stamp(self, word: Word) -> Stamp {
        match self {
            Self::Frames => Stamp::Frames(i64::from_ne_bytes(word)),
            Self::Beats => Stamp::Beats(f64::from_ne_bytes(word)),
        }
    }
}

/// An `atom:Sequence`: atoms with time stamps.
#[derive(Clone, Copy, Debug)]
pub struct Sequence<'a> {
    atom: Atom<'a>,
    unit: TimeUnit,
    events: &'a [u8],
    scope: Scope<'a>,
}

views!(Sequence);

impl<'a> FromAtom<'a> for Sequence<'a> {
    #[inline]
    fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
        let types = atom.types();
        let body = atom.body_of(types.sequence)?;
        let ([unit, _], events) = layout::split_first(body).ok_or(ReadError::WrongSize)?;
        // The spec says `units:beat`, and sratom says `atom:beatTime`.
        let beats = unit == types.beat.get() || unit == types.beat_time.get();
        let unit = if beats {
            TimeUnit::Beats
        } else {
            TimeUnit::Frames
        };
        Ok(Self {
            atom,
            unit,
            events,
            scope: atom.inner()?,
        })
    }
}

impl<'a> Sequence<'a> {
    /// The unit of the stamps. One that is absent or unknown is taken to be frames.
    pub fn unit(self) -> TimeUnit {
        self.unit
    }

    /// The events as they are stored, up to the first that runs past the sequence's end.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = (Stamp, Atom<'a>)> + Clone {
        let mut rest = self.events;
        std::iter::from_fn(move || {
            let (stamp, after) = rest.split_first_chunk()?;
            let (atom, after) = self.scope.split(after)?;
            rest = after;
            Some((self.unit.stamp(*stamp), atom))
        })
    }
}
