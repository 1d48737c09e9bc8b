//! The keys that give the first names.

use lv2_core::extend::{Attributes, keys, refuse};

use super::name::{CAPACITY, Name, Names};

type Numbered = &'static [(u8, &'static str)];

/// The keys that `#[host(…)]` takes on a [`MidiNames`](super::MidiNames) field. They give the names
/// that the host sees as soon as it has made the plugin, and are checked at compile time.
///
/// ```
/// # use lv2_sdk::{midnam::MidiNames, prelude::*};
/// #[derive(Ports)]
/// struct Strings {
///     #[host(notes_from = (24, &["Legato", "Staccato", "Pizzicato"]), controllers = [(1, "Vibrato")])]
///     key_switches: MidiNames,
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct MidiNameKeys {
    attributes: Attributes,
    notes: Numbered,
    notes_from: (u8, &'static [&'static str]),
    controllers: Numbered,
}

impl MidiNameKeys {
    pub(super) const NEW: Self = Self {
        attributes: Attributes::new(None),
        notes: &[],
        notes_from: (0, &[]),
        controllers: &[],
    };

    keys!(base);

    /// Names notes by their numbers: `notes = [(36, "Kick"), (38, "Snare")]`.
    #[track_caller]
    pub const fn notes(mut self, names: &'static [(u8, &'static str)]) -> Self {
        self.notes = names;
        check(self.notes, self.notes_from);
        self
    }

    /// Names consecutive notes, starting at a number: `notes_from = (36, &["Kick", "Rim", "Snare"])`.
    #[track_caller]
    pub const fn notes_from(mut self, names: (u8, &'static [&'static str])) -> Self {
        self.notes_from = names;
        check(self.notes, self.notes_from);
        self
    }

    /// Names controllers by their numbers: `controllers = [(74, "Cutoff")]`.
    #[track_caller]
    pub const fn controllers(mut self, names: &'static [(u8, &'static str)]) -> Self {
        self.controllers = names;
        check(names, (0, &[]));
        self
    }

    pub(super) fn names(&self) -> Box<Names> {
        let mut names = Box::new(Names {
            notes: [Name::EMPTY; 128],
            controllers: [Name::EMPTY; 128],
        });
        let consecutive = (self.notes_from.0..=127).zip(self.notes_from.1.iter().copied());
        for (note, name) in self.notes.iter().copied().chain(consecutive) {
            names.notes[usize::from(note)] = Name::new(&name);
        }
        for &(controller, name) in self.controllers {
            names.controllers[usize::from(controller)] = Name::new(&name);
        }
        names
    }
}

#[track_caller]
const fn check(mut numbered: Numbered, (first, mut consecutive): (u8, &[&str])) {
    let (mut is_named, mut next) = ([false; 128], first as usize);
    while let [(number, name), rest @ ..] = numbered {
        check_one(&mut is_named, *number as usize, name);
        numbered = rest;
    }
    while let [name, rest @ ..] = consecutive {
        check_one(&mut is_named, next, name);
        (consecutive, next) = (rest, next + 1);
    }
}

#[track_caller]
const fn check_one(is_named: &mut [bool; 128], number: usize, name: &str) {
    if number > 127 {
        refuse!(
            "MIDI's numbers end at 127, and that of `",
            name,
            "` is higher; lower it"
        );
    }
    if name.len() > CAPACITY {
        refuse!(
            "a name has up to 63 bytes, and `",
            name,
            "` has more; shorten it"
        );
    }
    if std::mem::replace(&mut is_named[number], true) {
        refuse!(
            "`",
            name,
            "` has the number of another name; change one of the two"
        );
    }
}
