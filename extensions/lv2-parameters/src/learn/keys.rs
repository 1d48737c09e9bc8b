//! The keys of MIDI learn, and how an editor finds the field.

use lv2_core::extend::{Attributes, Entry, Field};
use lv2_patch::PropertyKeys;

use super::Text;
use crate::bindings::CAPACITY;

/// The keys that `#[property(…)]` takes on a [`MidiLearn`](crate::MidiLearn) field, as in
/// `#[property(symbol = "midi_map")]`.
#[derive(Clone, Copy, Debug)]
pub struct LearnKeys(pub(super) PropertyKeys<String>);

impl LearnKeys {
    pub(super) const NEW: Self = Self(
        Text::KEYS
            .capacity(CAPACITY)
            .kept_by_presets(true)
            .not_on_gui(true)
            .comment("Which MIDI controller moves which parameter.")
            .__with_role(ROLE),
    );

    /// The end of the URI under which the bindings are saved, in place of the field's name.
    #[track_caller]
    pub const fn symbol(self, symbol: &'static str) -> Self {
        Self(self.0.symbol(symbol))
    }

    #[doc(hidden)]
    pub const fn __field(
        self,
        field: &'static str,
        name: &'static str,
        comment: &'static str,
    ) -> Self {
        Self(self.0.__field(field, name, comment))
    }

    #[doc(hidden)]
    pub const fn __attributes(&self) -> &Attributes {
        self.0.__attributes()
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn __finish(self) -> Self {
        Self(self.0.__finish())
    }
}

const ROLE: &str = "MIDI learn";

/// Whether the field is a `MidiLearn`.
pub fn __is_midi_learn(entry: Entry) -> bool {
    entry.attributes().__role() == ROLE
}
