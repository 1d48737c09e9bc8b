//! Factory [presets](https://lv2plug.in/ns/ext/presets).

use crate::statement::check_uri;
use crate::text::{EMPTY_HASH, each, hash, same};
use crate::{Statement, Value, refuse};

/// A factory preset, made with `preset!` and listed in `#[plugin(presets = […])]`.
#[derive(Clone, Copy, Debug)]
pub struct Preset {
    pub(crate) label: &'static str,
    pub(crate) settings: &'static [Setting],
    /// The identity of the struct that the settings were checked against.
    pub(crate) owner: &'static str,
    pub(crate) bank: Option<&'static str>,
    pub(crate) comment: Option<&'static str>,
    pub(crate) uri: Option<&'static str>,
    pub(crate) is_partial: bool,
    pub(crate) is_initial: bool,
    pub(crate) statements: &'static [Statement],
}

/// One value of a preset.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub(crate) node: usize,
    pub(crate) value: Value,
    /// Whether it is a checked value of a control port, and so may be a default.
    pub(crate) suits_default: bool,
}

impl Preset {
    #[doc(hidden)]
    pub const fn __new<P: super::Group>(label: &'static str, settings: &'static [Setting]) -> Self {
        Self {
            label,
            settings,
            owner: P::__IDENTITY,
            bank: None,
            comment: None,
            uri: None,
            is_partial: false,
            is_initial: false,
            statements: &[],
        }
    }

    /// Puts the preset in the bank with this label.
    pub const fn bank(mut self, label: &'static str) -> Self {
        self.bank = Some(label);
        self
    }

    /// Describes the preset.
    pub const fn comment(mut self, comment: &'static str) -> Self {
        self.comment = Some(comment);
        self
    }

    /// Sets the URI, which otherwise follows from the plugin's, the bank and the label. With it a
    /// preset can be renamed and stay the same to hosts.
    #[track_caller]
    pub const fn uri(mut self, uri: &'static str) -> Self {
        check_uri(uri);
        self.uri = Some(uri);
        self
    }

    /// Leaves the controls, properties and state fields that the preset does not name as they are.
    /// Otherwise they take their defaults, so that the preset always sounds the same.
    pub const fn partial(mut self) -> Self {
        self.is_partial = true;
        self
    }

    /// Has the plugin start with this preset: its values become the defaults of their ports. That is
    /// how the elements of an array, or two uses of one group, get different defaults.
    #[track_caller]
    pub const fn initial(mut self) -> Self {
        each!(setting in self.settings => if !setting.suits_default {
            refuse!("an `initial` preset gives defaults to control ports, and `", self.label, "` has a property or a `raw` value; give a property the key `default`");
        });
        self.is_initial = true;
        self
    }

    /// Adds what no method says, such as facts from other vocabularies.
    pub const fn statements(mut self, statements: &'static [Statement]) -> Self {
        self.statements = statements;
        self
    }

    /// Refuses a preset that gets no URI, or that of another.
    #[track_caller]
    pub(crate) const fn check_uris(presets: &[Self]) {
        // A synth may have thousands, so a preset meets the others only if its hash has come up.
        const HASHES: usize = 1 << 16;
        let (mut has_come_up, mut earlier) = ([false; HASHES], 0);
        each!(preset in presets => {
            let name = match preset.uri {
                Some(uri) => uri,
                None if preset.label.is_empty() => refuse!("a preset's URI follows from its label, which is empty; give it a label"),
                None => preset.label,
            };
            let hash = hash(EMPTY_HASH, name) as usize % HASHES;
            if has_come_up[hash] {
                each!(other in presets.split_at(earlier).0 => if other.has_uri_of(preset) {
                    refuse!("the presets `", other.label, "` and `", preset.label, "` would have one URI; rename one, or move it to another bank");
                });
            }
            (has_come_up[hash], earlier) = (true, earlier + 1);
        });
    }

    const fn has_uri_of(&self, other: &Self) -> bool {
        match ((self.uri, self.bank), (other.uri, other.bank)) {
            ((Some(ours), _), (Some(theirs), _)) => same(ours, theirs),
            ((None, Some(ours)), (None, Some(theirs))) => {
                same(ours, theirs) && same(self.label, other.label)
            }
            ((None, None), (None, None)) => same(self.label, other.label),
            _ => false,
        }
    }
}
