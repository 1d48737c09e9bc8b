//! The types of keys that have only shared sets.

use super::{Attributes, Direction};
use crate::keys;

/// The keys of a field that takes none.
#[derive(Clone, Copy, Debug)]
pub struct NoKeys {
    attributes: Attributes,
}

impl NoKeys {
    /// The value for [`Field::KEYS`](crate::extend::Field::KEYS).
    pub const NEW: Self = Self {
        attributes: Attributes::new(None),
    };

    keys!(field);

    // The field's name becomes no symbol, so it need not be a valid one.
    #[doc(hidden)]
    pub const fn __finish(self) -> Self {
        self
    }
}

/// The keys of a port that holds no number.
#[derive(Clone, Copy, Debug)]
pub struct PortKeys {
    attributes: Attributes,
}

impl PortKeys {
    /// The value for [`Field::KEYS`](crate::extend::Field::KEYS).
    pub const fn new(direction: Direction) -> Self {
        let mut attributes = Attributes::new(Some(direction));
        attributes.has_no_number = true;
        Self { attributes }
    }

    keys!(base, named, port, display);
}

/// The keys of a struct with `#[derive(Ports)]`: in `#[ports(…)]` on the struct for every use, or
/// in `#[port(…)]` for one.
#[derive(Clone, Copy, Debug)]
pub struct GroupKeys {
    attributes: Attributes,
}

impl GroupKeys {
    #[doc(hidden)]
    pub const NEW: Self = Self {
        attributes: Attributes {
            is_group: true,
            ..Attributes::new(None)
        },
    };

    keys!(base, named, resource, grouping);

    /// The members' symbols and names do not start with the group's.
    pub const fn no_prefix(mut self, is_on: bool) -> Self {
        self.attributes.is_prefix = !is_on;
        self
    }
}
