//! The attributes that name a field, and their checks.

use super::Attributes;
use crate::refuse;
use crate::statement::{check_language, check_uri};
use crate::text::each;

impl Attributes {
    /// Sets what comes from the field itself. An empty `comment` keeps that of the field's type.
    #[doc(hidden)]
    pub const fn field(
        mut self,
        field: &'static str,
        name: &'static str,
        comment: &'static str,
    ) -> Self {
        (self.field, self.symbol, self.name) = (field, field, name);
        if !comment.is_empty() {
            self.comment = comment;
        }
        self
    }

    /// Sets `lv2:symbol`.
    #[track_caller]
    pub const fn symbol(mut self, symbol: &'static str) -> Self {
        check_symbol(symbol);
        self.symbol = symbol;
        self
    }

    /// Sets `lv2:name`.
    pub const fn name(mut self, name: &'static str) -> Self {
        self.name = name;
        self
    }

    /// Sets `rdfs:comment`.
    pub const fn comment(mut self, comment: &'static str) -> Self {
        self.comment = comment;
        self
    }

    /// Sets `lv2:shortName`.
    #[track_caller]
    pub const fn short_name(mut self, name: &'static str) -> Self {
        check_short_name(name);
        self.short_name = Some(name);
        self
    }

    /// Sets the name in other languages.
    #[track_caller]
    pub const fn translations(mut self, names: &'static [(&'static str, &'static str)]) -> Self {
        each!((language, _) in names => check_language(language));
        self.translations = names;
        self
    }

    /// Sets the URI of a group or a resource.
    #[track_caller]
    pub const fn uri(mut self, uri: &'static str) -> Self {
        check_uri(uri);
        self.uri = Some(uri);
        self
    }
}

#[track_caller]
pub(super) const fn check_symbol(symbol: &str) {
    let mut is_valid = !matches!(symbol.as_bytes(), [] | [b'0'..=b'9', ..]);
    each!(byte in symbol.as_bytes() => is_valid &= byte.is_ascii_alphanumeric() || *byte == b'_');
    if !is_valid {
        refuse!(
            "`",
            symbol,
            "` is not a symbol, which has only ASCII letters, digits and `_`, and starts with no digit; give one such as `symbol = \"low_gain\"`"
        );
    }
}

#[track_caller]
pub(super) const fn check_short_name(name: &str) {
    let mut characters = 0;
    each!(byte in name.as_bytes() => characters += (*byte & 0xC0 != 0x80) as usize);
    if characters >= 16 {
        refuse!("a short name has under 16 characters; shorten `", name, "`");
    }
}
