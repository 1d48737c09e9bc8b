//! The events in an input port.

use std::ffi::c_void;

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
    /// The frame of the event before, and the cycle's last.
    earliest: u32,
    latest: u32,
    scope: Scope<'a>,
}

impl<'a> Iterator for Cursor<'a> {
    type Item = (usize, Atom<'a>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (stamp, rest) = self.rest.split_first_chunk()?;
        let (atom, rest) = self.scope.split(rest)?;
        // In `run` stamps are frames, whatever unit the sequence claims.
        let frame = i64::from_ne_bytes(*stamp)
            .min(self.latest.into())
            .max(self.earliest.into());
        (self.rest, self.earliest) = (rest, frame as u32);
        Some((frame as usize, atom))
    }
}

/// How far one reader has got in a port's sequence.
#[derive(Debug)]
pub struct Inbox {
    rest: *const [u8],
    earliest: u32,
    latest: u32,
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
            latest: frames.saturating_sub(1) as u32,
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
