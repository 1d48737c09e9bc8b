//! Reads the sequence of events in an atom input port.

use std::ffi::c_void;
use std::hint::cold_path;

use lv2_core::extend::Cycle;

use crate::atom::Scope;
use crate::layout::{self, WORD, Word};
use crate::{Atom, Types};

/// Borrows the atom that a port points to, or returns `None` if the port is null.
///
/// # Safety
/// `port` must be null, or point to a whole atom that stays valid and unchanged for `'a`.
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

/// An iterator over the events in an input port. It clamps their frames so that they never decrease
/// and always lie within the cycle, whatever their time stamps say.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    rest: &'a [u8],
    /// The lowest frame that the next event may have, which is at least that of the previous event.
    earliest: u64,
    /// The last frame whose events are yielded.
    until: u64,
    /// The last frame of the cycle, to which later time stamps are clamped.
    latest: u64,
    scope: Scope<'a>,
}

impl Cursor<'_> {
    /// Limits the cursor to the events of the cycle's current piece, meaning the frames of one call
    /// of the author's `run`. In a cycle of 0 frames, it still yields the events at frame 0.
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
        let (stamp, atom, rest) = self.scope.split_after_word(self.rest)?;
        // During `run`, time stamps are frames, whatever unit the sequence claims.
        let mut frame = u64::from_ne_bytes(stamp);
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

/// One reader's position in the sequence of an input port. It lasts across the calls of the
/// author's `run` within a cycle.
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

    /// Moves to the start of the port's sequence for a new cycle of `frames`. If the port holds
    /// anything but a sequence, it is treated as empty.
    ///
    /// # Safety
    /// `port` must be null, or the buffer of an atom input in this cycle.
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

    /// Returns an iterator over the events that have not been consumed yet. Iterating does not
    /// consume them.
    ///
    /// # Safety
    /// `'a` must lie within the cycle that `begin` last started.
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

    /// Consumes events for as long as `consume` returns `true` for them. Returns the frame of the
    /// first event that is not consumed, or `usize::MAX` if none is left.
    ///
    /// # Safety
    /// As for [`cursor`](Self::cursor).
    #[inline]
    pub(super) unsafe fn consume_while<'a>(
        &mut self,
        types: &'a Types,
        mut consume: impl FnMut(usize, Atom<'a>) -> bool,
    ) -> usize {
        // SAFETY: the caller's promise is passed on.
        let mut cursor = unsafe { self.cursor(types) };
        while let Some((frame, atom)) = cursor.next() {
            if !consume(frame, atom) {
                return frame;
            }
            (self.rest, self.earliest) = (cursor.rest, cursor.earliest);
        }
        usize::MAX
    }
}
