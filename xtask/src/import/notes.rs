//! What import tells the author: faults of the original, and what it left out.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::panic::Location;
use std::path::Path;

use crate::report;
use crate::turtle::Place;

pub const FILE: &str = "import-notes.txt";

/// How many notes of a kind are printed. One mistake in generated Turtle can recur thousands of times.
const SHOWN_OF_A_KIND: usize = 10;

/// Each note, with the source line that made it. Notes from the same line count as one kind.
#[derive(Default)]
pub struct Notes(BTreeMap<Note, &'static Location<'static>>);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Note {
    label: &'static str,
    place: Place,
    message: String,
}

impl Notes {
    #[track_caller]
    pub fn fault(&mut self, place: Place, message: String) {
        self.add("fault", place, message);
    }

    #[track_caller]
    pub fn left_out(&mut self, place: Place, message: String) {
        self.add("not imported", place, message);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Warns of the first few of each kind. `file` holds them all.
    pub fn print(&self, file: &Path) {
        let mut counts = HashMap::new();
        let mut hidden = 0;
        for (note, kind) in &self.0 {
            let count = counts.entry(kind).or_insert(0);
            *count += 1;
            match *count <= SHOWN_OF_A_KIND {
                true => report::warning(note),
                false => hidden += 1,
            }
        }
        if hidden > 0 {
            let file = file.display();
            report::warning(format_args!(
                "{hidden} more of the same kinds are in {file}"
            ));
        }
    }

    #[track_caller]
    fn add(&mut self, label: &'static str, place: Place, message: String) {
        let note = Note {
            label,
            place,
            message,
        };
        self.0.insert(note, Location::caller());
    }
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(
            formatter,
            "{}: {}: {}",
            self.place, self.label, self.message
        )
    }
}

impl fmt::Display for Notes {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0
            .keys()
            .try_for_each(|note| writeln!(formatter, "{note}"))
    }
}
