use crate::atom::Scope;
use crate::layout::{self, Word};
use crate::value::views;
use crate::{Atom, FromAtom, ReadError};

/// The unit of the time stamps in a [`Sequence`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeUnit {
    /// The time stamps count audio frames.
    Frames,
    /// The time stamps count musical beats.
    Beats,
}

/// The time stamp of an event in a [`Sequence`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stamp {
    /// A time in audio frames.
    Frames(i64),
    /// A time in musical beats.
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

/// A borrowed view of an `atom:Sequence`, which is a list of events that each consist of a time
/// stamp and an atom.
///
/// It never allocates, so the audio thread may use it. To read the sequence in an input port, use
/// [`AtomIn`](crate::AtomIn) instead.
///
/// ```
/// # use lv2_atom::{AtomBuf, Sequence, Stamp, TimeUnit};
/// # let table = lv2_urid::Table::new();
/// # let types: lv2_atom::Types = lv2_urid::Urids::map(table.as_map())?;
/// let stored = AtomBuf::build(&types, |writer| {
///     writer.sequence(TimeUnit::Beats, |events| {
///         events.push(Stamp::Beats(2.0), "second")?;
///         events.push(Stamp::Beats(0.5), "first")
///     })
/// })?;
///
/// let sequence: Sequence = stored.as_atom(&types).read()?;
/// let (stamp, atom) = sequence.iter().next().unwrap();
/// assert_eq!((stamp, atom.read()?), (Stamp::Beats(0.5), "first"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
        // Beats have two URIs: the spec uses `units:beat`, and the library sratom uses
        // `atom:beatTime`.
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
    /// The unit of the sequence's time stamps. If the atom gives no unit or an unknown one, this is
    /// frames.
    pub fn unit(self) -> TimeUnit {
        self.unit
    }

    /// Iterates over the events in their stored order, as pairs of a time stamp and an atom. It
    /// stops at the first event that runs past the sequence's end.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = (Stamp, Atom<'a>)> + Clone {
        let mut rest = self.events;
        std::iter::from_fn(move || {
            let (stamp, atom, after) = self.scope.split_after_word(rest)?;
            rest = after;
            Some((self.unit.stamp(stamp), atom))
        })
    }
}
