//! Factory [presets](https://lv2plug.in/ns/ext/presets).

use crate::statement::check_uri;
use crate::text::{EMPTY_HASH, each, hash, same};
use crate::{Statement, Value, refuse};

/// A factory preset: a named set of values that ships in the plugin's bundle.
///
/// Make one with `preset!`, adjust it with the methods here, and list it in
/// `#[plugin(presets = […])]`. All of that is evaluated at compile time.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:echo", presets = [
///     preset!("Slapback", Echo { time: 90.0 }).bank("Vocals").initial(),
/// ])]
/// struct Echo {
///     #[port(range = 1.0..=2000.0, unit = Ms)]
///     time: Control<f32>,
/// }
///
/// assert_eq!(lv2_sdk::field!(Echo.time).entry().default(48_000.0), 90.0);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Preset {
    pub(crate) label: &'static str,
    pub(crate) settings: &'static [Setting],
    /// The Rust path of the struct that was named in `preset!`, against which the values were
    /// checked.
    pub(crate) owner: &'static str,
    pub(crate) bank: Option<&'static str>,
    pub(crate) comment: Option<&'static str>,
    pub(crate) uri: Option<&'static str>,
    pub(crate) is_partial: bool,
    pub(crate) is_initial: bool,
    pub(crate) statements: &'static [Statement],
}

/// The value that a preset gives to one field, which is identified by its layout node.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub(crate) node: usize,
    pub(crate) value: Value,
    /// Whether the field is a control port and the value was checked against its keys. Only such a
    /// value may become a default.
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

    /// Sets a longer description of the preset, for hosts to show.
    pub const fn comment(mut self, comment: &'static str) -> Self {
        self.comment = Some(comment);
        self
    }

    /// Sets the preset's URI. By default it is derived from the plugin's URI, the bank and the
    /// label. With a fixed URI, you can rename the preset and hosts still recognise it.
    #[track_caller]
    pub const fn uri(mut self, uri: &'static str) -> Self {
        check_uri(uri);
        self.uri = Some(uri);
        self
    }

    /// Makes the preset change only the controls, properties and state fields that it names. By
    /// default a preset also resets all the others to their defaults, so that it always sounds the
    /// same.
    pub const fn partial(mut self) -> Self {
        self.is_partial = true;
        self
    }

    /// Makes the values of this preset the defaults of their control ports, so that the plugin
    /// starts with it. Use this to give different defaults to the elements of an array, or to two
    /// uses of one group.
    #[track_caller]
    pub const fn initial(mut self) -> Self {
        each!(setting in self.settings => if !setting.suits_default {
            refuse!("an `initial` preset gives defaults to controls and numeric properties, and `", self.label, "` has a text, a file or a `raw` value; give such a field the key `default`");
        });
        self.is_initial = true;
        self
    }

    /// Adds RDF statements about the preset to its Turtle, for facts that no other method covers.
    #[track_caller]
    pub const fn statements(mut self, statements: &'static [Statement]) -> Self {
        Statement::check_subjects(statements, false);
        self.statements = statements;
        self
    }

    /// Panics if two presets would have the same URI, or if one has neither a URI nor a label to
    /// derive one from.
    #[track_caller]
    pub(crate) const fn check_uris(presets: &[Self]) {
        // A synth may have thousands of presets, so one is compared with the earlier ones only if
        // its hash has been seen before.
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

#[doc(hidden)]
impl Preset {
    pub fn __label(&self) -> &'static str {
        self.label
    }

    pub fn __is_partial(&self) -> bool {
        self.is_partial
    }

    /// The node of each field that the preset names, with its value.
    pub fn __values(&self) -> impl Iterator<Item = (usize, Value)> + use<> {
        self.settings.iter().map(|it| (it.node, it.value))
    }
}
