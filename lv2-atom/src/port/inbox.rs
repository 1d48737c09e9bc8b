//! The events in an input port.

use std::ffi::c_void;
use std::hint::cold_path;

use lv2_core::extend::Cycle;

use crate::atom::Scope;
use crate::layout::{self, WORD, Word};
use crate::{Atom, Types};

/// The atom that a port points to.
///
/// # Safety
/// `port` is null, or points to a whole atom that stays as it is for `'a`.
#[inline]
pub(super) unsafe fn atom_at<'a>(port: *const c_void, types: &'a Types) -> Option<Atom<'a>> {
    // SAFETY: an atom starts with a header, and a `Word` needs no alignment.
    let [size, kind] = layout::split(*unsafe { port.cast::<Word>().as_ref() }?);
    isize::try_from(size).ok()?;
    // SAFETY: by the spec, `size` bytes follow the header.
    let body = unsafe { std::slice::from_raw_parts(port.cast::<u8>().add(WORD), size as usize) };
    Some(Atom {
        body,
        kind,
        scope: Scope::outermost(types),
    })
}

/// Yields events in order and within the cycle, whatever their stamps say.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    rest: &'a [u8],
    /// The frames of the event before, of the last that is wanted, and of the cycle's last.
    earliest: u64,
    until: u64,
    latest: u64,
    scope: Scope<'a>,
}

impl Cursor<'_> {
    /// Keeps to a piece of the cycle. One with no frames still has the events on its first.
    #[inline]
    pub(super) fn within(self, cycle: Cycle) -> Self {
        let (earliest, until) = (
            self.earliest.max(cycle.start() as u64),
            cycle.end().saturating_sub(1) as u64,
        );
        Self {
            earliest,
            until,
            ..self
        }
    }
}

impl<'a> Iterator for Cursor<'a> {
    type Item = (usize, Atom<'a>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (stamp, rest) = self.rest.split_first_chunk()?;
        let (atom, rest) = self.scope.split(rest)?;
        // In `run` stamps are frames, whatever unit the sequence claims.
        let mut frame = u64::from_ne_bytes(*stamp);
        if frame > self.until {
            cold_path();
            frame = if frame.cast_signed() < 0 {
                0
            } else {
                frame.min(self.latest)
            };
            if frame > self.until {
                return None;
            }
        }
        (self.rest, self.earliest) = (rest, frame.max(self.earliest));
        Some((self.earliest as usize, atom))
    }
}

/// How far one reader has got in a port's sequence.
#[derive(Debug)]
pub struct Inbox {
    rest: *const [u8],
    earliest: u64,
    latest: u64,
}

impl Inbox {
    pub(super) const EMPTY: Self = Self {
        rest: &[],
        earliest: 0,
        latest: 0,
    };

    /// Starts a cycle. Anything but a sequence counts as an empty one.
    ///
    /// # Safety
    /// `port` is the buffer of an atom input in this cycle, or null.
    #[inline]
    pub(super) unsafe fn begin(&mut self, port: *const c_void, frames: usize, types: &Types) {
        // SAFETY: the host connects an atom input to a whole atom.
        let atom = unsafe { atom_at(port, types) };
        let events = atom.and_then(|atom| atom.body_of(types.sequence).ok()?.get(WORD..));
        *self = Self {
            rest: events.unwrap_or_default(),
            earliest: 0,
            latest: frames.saturating_sub(1) as u64,
        };
    }

    /// The events that have not been passed.
    ///
    /// # Safety
    /// `'a` lies within the cycle that `begin` last started.
    #[inline]
    pub(super) unsafe fn cursor<'a>(&self, types: &'a Types) -> Cursor<'a> {
        // SAFETY: an input stays valid and unchanged throughout its cycle.
        let rest = unsafe { &*self.rest };
        Cursor {
            rest,
            earliest: self.earliest,
            until: self.latest,
            latest: self.latest,
            scope: Scope::in_port(types),
        }
    }

    /// Passes events for as long as `pass` says so, and returns the frame of the first that it keeps.
    ///
    /// # Safety
    /// As for [`cursor`](Self::cursor).
    #[inline]
    pub(super) unsafe fn pass_while<'a>(
        &mut self,
        types: &'a Types,
        mut pass: impl FnMut(usize, Atom<'a>) -> bool,
    ) -> usize {
        // SAFETY: the caller's promise is passed on.
        let mut cursor = unsafe { self.cursor(types) };
        while let Some((frame, atom)) = cursor.next() {
            if !pass(frame, atom) {
                return frame;
            }
            (self.rest, self.earliest) = (cursor.rest, cursor.earliest);
        }
        usize::MAX
    }
}
