//! The names that a host shows for the pads' notes in its piano roll.

use lv2_sdk::prelude::*;

use crate::{Drums, FIRST_NOTE, NAMES};

impl Drums {
    /// A pad with a sample of its own is named after that file, so that the user sees what plays there.
    pub(crate) fn update_names(&mut self) {
        let pads = self.pads.iter().zip(NAMES).zip(i32::from(FIRST_NOTE)..);
        for ((pad, name), note) in pads.filter(|((pad, _), _)| pad.sample.changed()) {
            match pad.sample.get().and(pad.sample.path().file_stem()) {
                Some(file) => self.names.set_note(Note::clamped(note), file.display()),
                None => self.names.set_note(Note::clamped(note), name),
            }
        }
    }
}
