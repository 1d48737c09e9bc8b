//! The recorded notes. The list has a fixed capacity, so that `run` can change it in place.

use lv2_sdk::atom::{AtomValue, FromAtom, ReadError, ToAtom, WriteError, Writer, Written};
use lv2_sdk::prelude::*;

/// One recorded note. `step` is its start within the loop, and `length` is in steps too.
#[derive(AtomObject, Clone, Copy, Debug, Default, PartialEq)]
#[atom(uri = "urn:lv2-sdk:sequencer#Hit")]
pub struct Hit {
    pub step: u8,
    pub length: u8,
    pub channel: u8,
    pub note: u8,
    pub velocity: u8,
}

#[derive(Clone, Copy)]
pub struct Pattern {
    hits: [Hit; 512],
    count: usize,
}

impl Pattern {
    pub fn hits(&self) -> &[Hit] {
        &self.hits[..self.count]
    }

    /// Adds a hit, or replaces the one with the same step, channel and note. A new hit is ignored
    /// if the pattern is full.
    pub fn put(&mut self, hit: Hit) {
        let place = |it: &Hit| (it.step, it.channel, it.note);
        let same = self.hits().iter().position(|it| place(it) == place(&hit));
        if let Some(slot) = self.hits.get_mut(same.unwrap_or(self.count)) {
            *slot = hit;
            self.count += usize::from(same.is_none());
        }
    }
}

impl Default for Pattern {
    fn default() -> Self {
        Self {
            hits: [Hit::default(); _],
            count: 0,
        }
    }
}

// A pattern is saved as a list of the hits in use, so its capacity can change between releases.
impl AtomValue for Pattern {
    type Urids = <Hit as AtomValue>::Urids;
}

impl ToAtom for Pattern {
    fn to_atom(&self, writer: Writer, urids: &Self::Urids) -> Result<Written, WriteError> {
        self.hits().to_atom(writer, urids)
    }
}

impl FromAtom<'_> for Pattern {
    fn from_atom(atom: Atom, urids: &Self::Urids) -> Result<Self, ReadError> {
        let mut pattern = Self::default();
        Vec::from_atom(atom, urids)?
            .into_iter()
            .for_each(|hit| pattern.put(hit));
        Ok(pattern)
    }
}
