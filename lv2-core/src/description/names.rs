//! The attributes that name a field, and their checks.

use super::Attributes;
use crate::refuse;
use crate::statement::{check_language, check_uri};
use crate::text::each;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Names {
    /// The field's name in Rust.
    pub(crate) field: &'static str,
    pub(crate) symbol: &'static str,
    pub(crate) name: &'static str,
    pub(crate) comment: &'static str,
    pub(crate) short_name: Option<&'static str>,
    pub(crate) translations: &'static [(&'static str, &'static str)],
    pub(crate) element_names: &'static [&'static str],
    pub(crate) uri: Option<&'static str>,
}

impl Names {
    pub(super) const NONE: Self = Self {
        field: "",
        symbol: "",
        name: "",
        comment: "",
        short_name: None,
        translations: &[],
        element_names: &[],
        uri: None,
    };
}

impl Attributes {
    /// Sets the symbol, name and comment from the field's name and doc comment in Rust. If `comment` is
    /// empty, the comment of the field's type stays.
    #[doc(hidden)]
    pub const fn field(
        mut self,
        field: &'static str,
        name: &'static str,
        comment: &'static str,
    ) -> Self {
        (self.names.field, self.names.symbol, self.names.name) = (field, field, name);
        if !comment.is_empty() {
            self.names.comment = comment;
        }
        self
    }

    /// Sets `lv2:symbol`.
    #[track_caller]
    pub const fn symbol(mut self, symbol: &'static str) -> Self {
        check_symbol(symbol);
        self.names.symbol = symbol;
        self
    }

    /// Sets `lv2:name`.
    pub const fn name(mut self, name: &'static str) -> Self {
        self.names.name = name;
        self
    }

    /// Sets `rdfs:comment`.
    pub const fn comment(mut self, comment: &'static str) -> Self {
        self.names.comment = comment;
        self
    }

    /// Sets `lv2:shortName`.
    #[track_caller]
    pub const fn short_name(mut self, name: &'static str) -> Self {
        check_short_name(name);
        self.names.short_name = Some(name);
        self
    }

    /// Sets the name in other languages, as pairs of a language tag and a name.
    #[track_caller]
    pub const fn translations(mut self, names: &'static [(&'static str, &'static str)]) -> Self {
        each!((language, _) in names => check_language(language));
        self.names.translations = names;
        self
    }

    #[doc(hidden)]
    pub const fn __element_names(mut self, names: &'static [&'static str]) -> Self {
        self.names.element_names = names;
        self
    }

    /// Sets the URI of a group, a property or a state field, in place of the one made from its symbol.
    #[track_caller]
    pub const fn uri(mut self, uri: &'static str) -> Self {
        check_uri(uri);
        self.names.uri = Some(uri);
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
