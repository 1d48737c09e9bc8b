//! The attributes of a field that is saved or sent in messages, such as a property.

use super::Attributes;
use crate::Value;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Storage {
    pub(crate) relation: Option<&'static [&'static str]>,
    pub(crate) stored_default: Option<Value>,
    pub(crate) is_kept_by_presets: bool,
    /// The most bytes that its value has in a message, if it sends any on the notify output.
    pub(crate) message_size: usize,
    /// Lets an editor tell one of the SDK's own fields from a plain property. The Turtle does not have it.
    role: &'static str,
}

impl Storage {
    pub(super) const NONE: Self = Self {
        relation: None,
        stored_default: None,
        is_kept_by_presets: false,
        message_size: 0,
        role: "",
    };
}

impl Attributes {
    /// Sets the predicates that link the plugin to this field's URI in the Turtle. With
    /// `patch:writable`, the Turtle says `<plugin> patch:writable <field>`.
    pub const fn relation(mut self, predicates: &'static [&'static str]) -> Self {
        self.storage.relation = Some(predicates);
        self
    }

    /// Sets the value that the Turtle stores under this field's URI, in the plugin's default state
    /// and in each factory preset that does not name the field.
    #[track_caller]
    pub const fn stored_default(mut self, value: Value) -> Self {
        value.check();
        self.storage.stored_default = Some(value);
        self
    }

    #[doc(hidden)]
    pub const fn __kept_by_presets(mut self, is_on: bool) -> Self {
        self.storage.is_kept_by_presets = is_on;
        self
    }

    #[doc(hidden)]
    pub const fn __is_kept_by_presets(&self) -> bool {
        self.storage.is_kept_by_presets
    }

    #[doc(hidden)]
    pub const fn __with_role(mut self, role: &'static str) -> Self {
        self.storage.role = role;
        self
    }

    #[doc(hidden)]
    pub const fn __role(&self) -> &'static str {
        self.storage.role
    }

    #[doc(hidden)]
    pub const fn __sends(mut self, bytes: usize) -> Self {
        self.storage.message_size = bytes;
        self
    }

    #[doc(hidden)]
    pub const fn __message_size(&self) -> usize {
        self.storage.message_size
    }
}
