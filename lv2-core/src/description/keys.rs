//! The `Keys` types that several kinds of field have in common.

use super::{Attributes, Direction};
use crate::keys;

/// The [`Field::Keys`](crate::extend::Field::Keys) type for a field whose attribute takes no keys,
/// such as a bare `#[host]`.
#[derive(Clone, Copy, Debug)]
pub struct NoKeys {
    attributes: Attributes,
}

impl NoKeys {
    /// The initial value, to use as [`Field::KEYS`](crate::extend::Field::KEYS).
    pub const NEW: Self = Self {
        attributes: Attributes::new(None),
    };

    keys!(field);

    // This skips the usual check of the symbol. The field's name is never used as one, so any name
    // will do.
    #[doc(hidden)]
    pub const fn __finish(self) -> Self {
        self
    }
}

/// The keys that `#[port(…)]` takes on a port with no range or default, such as an audio port.
///
/// Each method is a key, and is evaluated at compile time.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// struct Detector {
///     #[port(name = "Key Input", side_chain)]
///     key: AudioIn,
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PortKeys {
    attributes: Attributes,
}

impl PortKeys {
    /// The keys of an input or an output before the author has set any, to use as
    /// [`Field::KEYS`](crate::extend::Field::KEYS).
    pub const fn new(direction: Direction) -> Self {
        let mut attributes = Attributes::new(Some(direction));
        attributes.numbers.has_no_number = true;
        Self { attributes }
    }

    keys!(base, named, port, display, array);
}

/// The keys of a group of ports, which is a struct with `#[derive(Ports)]`.
///
/// Keys in `#[ports(…)]` on the struct apply wherever the struct is used. Keys in `#[port(…)]` on a
/// field of that type apply to that field alone. Each method is a key, and is evaluated at compile
/// time.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// #[ports(group = FilterControls)]
/// struct Filter {
///     #[port]
///     cutoff: Control<f32>,
/// }
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:synth")]
/// struct Synth {
///     #[port(no_prefix)]
///     filter: Filter,
/// }
///
/// assert_eq!(lv2_sdk::field!(Synth.filter.cutoff).entry().symbol(), "cutoff");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct GroupKeys {
    attributes: Attributes,
}

impl GroupKeys {
    #[doc(hidden)]
    pub const NEW: Self = {
        let mut attributes = Attributes::new(None);
        attributes.grouping.is_group = true;
        Self { attributes }
    };

    keys!(base, named, resource, grouping, array);

    /// Leaves the group's symbol and name out of those of its members, so that a member has the
    /// symbol `cutoff` instead of `filter_cutoff`.
    pub const fn no_prefix(mut self, is_on: bool) -> Self {
        self.attributes.grouping.is_prefix = !is_on;
        self
    }

    #[doc(hidden)]
    pub const fn __flat(mut self, is_on: bool) -> Self {
        self.attributes.grouping.is_flat = is_on;
        self
    }
}
