//! What an author's attribute says of one field.

use super::facts::Facts;
use super::grouping::Grouping;
use super::names::{Names, check_symbol};
use super::numbers::Numbers;
use super::presentation::Presentation;
use super::smoothing::GlideKeys;
use super::storage::Storage;
use super::{Direction, PortProperty};
use crate::statement::check_uri;
use crate::{Designation, refuse};

/// The values that an author gave to the keys of one field, such as its name and range. Only
/// extensions meet it: each type of keys holds one, as [`keys!`](crate::extend::keys!) explains.
///
/// Each setter checks its value against those already set. It runs in a constant, so its panic is a
/// compile error at the author's key.
///
/// ```
/// # use lv2_sdk::extend::Attributes;
/// const LEVEL: Attributes = Attributes::new(None).range(-60.0, 0.0).default(-12.0);
/// assert_eq!(LEVEL.bounds(), (-60.0, 0.0));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Attributes {
    pub(crate) index: Option<u32>,
    pub(crate) direction: Option<Direction>,
    /// One bit for each [`PortProperty`] that is on.
    pub(crate) properties: u32,
    pub(crate) designation: Option<Designation>,
    pub(crate) display_priority: Option<u32>,
    pub(crate) names: Names,
    pub(crate) numbers: Numbers,
    pub(crate) presentation: Presentation,
    pub(crate) glide: GlideKeys,
    pub(crate) grouping: Grouping,
    pub(crate) storage: Storage,
    pub(crate) facts: Facts,
}

impl Attributes {
    /// The attributes of a field for which no key is given. `direction` says whether the field is an
    /// input or an output, if it is a port.
    pub const fn new(direction: Option<Direction>) -> Self {
        Self {
            index: None,
            direction,
            properties: 0,
            designation: None,
            display_priority: None,
            names: Names::NONE,
            numbers: Numbers::NONE,
            presentation: Presentation::NONE,
            glide: GlideKeys::NONE,
            grouping: Grouping::NONE,
            storage: Storage::NONE,
            facts: Facts::NONE,
        }
    }

    /// Sets the `lv2:index` of the field's first port. Its other ports are numbered on from there.
    pub const fn index(mut self, index: u32) -> Self {
        self.index = Some(index);
        self
    }

    /// Sets `lv2:designation`, which tells the host what the port is for.
    #[track_caller]
    pub const fn designation(mut self, designation: Designation) -> Self {
        match (designation, self.direction) {
            (Designation::Latency, Some(Direction::Input)) => {
                refuse!(
                    "the plugin reports its latency, so the port is an output; use the type `Latency`"
                )
            }
            (Designation::Enabled | Designation::FreeWheeling, Some(Direction::Output)) => {
                refuse!(
                    "the host sets this designation, so the port is an input; use the type `Enabled` or `FreeWheeling`"
                )
            }
            (Designation::Other(uri), _) => check_uri(uri),
            _ => {}
        }
        self.designation = Some(designation);
        self
    }

    /// Sets `pprops:displayPriority`.
    pub const fn display_priority(mut self, priority: u32) -> Self {
        self.display_priority = Some(priority);
        self
    }

    /// Turns a port property on or off.
    #[track_caller]
    pub const fn property(mut self, property: PortProperty, is_on: bool) -> Self {
        if is_on && matches!(self.direction, Some(Direction::Output)) {
            let key = match property {
                PortProperty::Expensive => "expensive",
                PortProperty::CausesArtifacts => "causes_artifacts",
                _ => "",
            };
            if !key.is_empty() {
                refuse!(
                    "`",
                    key,
                    "` warns of what changing an input does, and this is an output; remove it"
                );
            }
        }
        self.properties &= !property.bit();
        if is_on {
            self.properties |= property.bit();
        }
        self.check_numbers()
    }

    /// Whether a port property is on.
    pub const fn has(&self, property: PortProperty) -> bool {
        self.properties & property.bit() != 0
    }

    /// Makes the checks that are only possible once every key is known.
    #[doc(hidden)]
    #[track_caller]
    pub const fn finish(self) -> Self {
        check_symbol(self.names.symbol);
        if self.has(PortProperty::Logarithmic)
            && (self.numbers.minimum.is_none() || self.numbers.maximum.is_none())
        {
            refuse!(
                "a logarithmic scale needs both bounds; add a range such as `range = 20.0..=20_000.0`"
            );
        }
        if self.numbers.steps.is_some()
            && (self.numbers.minimum.is_none() || self.numbers.maximum.is_none())
        {
            refuse!(
                "`steps` divides a range, and there is none; add one such as `range = 0.0..=1.0`"
            );
        }
        self.check_glide();
        self.finish_presentation()
    }
}
