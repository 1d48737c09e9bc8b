//! The number that identifies a parameter.

use lv2_core::__private::hash_of;
use lv2_core::Plugin;
use lv2_core::extend::{Address, Entry, Field};

/// Identifies a parameter. It is a hash of the parameter's full symbol, so it stays the same when
/// fields are added or reordered. Any thread may make and compare these.
///
/// ```
/// # use lv2_sdk::{field, parameters::ParameterId, prelude::*};
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:mixer")]
/// # struct Mixer {
/// #     #[property]
/// #     levels: [Property<f32>; 2],
/// # }
/// assert_eq!(ParameterId::from(field!(Mixer.levels[1])), ParameterId::of("levels_2"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ParameterId(u64);

impl ParameterId {
    /// The id of the parameter with this full symbol, whether or not the plugin has one. An id made
    /// from `field!` is checked at compile time instead.
    pub const fn of(symbol: &str) -> Self {
        Self(hash_of(symbol))
    }

    pub(crate) fn of_entry(entry: Entry) -> Self {
        Self(entry.__symbol_hash())
    }
}

impl<P: Plugin, F: Field> From<Address<P, F>> for ParameterId {
    fn from(field: Address<P, F>) -> Self {
        Self::of_entry(field.entry())
    }
}
