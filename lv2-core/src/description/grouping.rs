//! The attributes that relate a field to groups.

use super::Attributes;
use crate::GroupClass;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Grouping {
    /// Whether the field is a struct, whose statements are about its group and not about its ports.
    pub(crate) is_group: bool,
    /// Whether a struct makes no `pg:Group`, so that its ports look like those of the enclosing one.
    pub(crate) is_flat: bool,
    pub(crate) group: Option<GroupClass>,
    /// Whether the symbols and names of its members start with its own.
    pub(crate) is_prefix: bool,
    pub(crate) main: Option<bool>,
    pub(crate) side_chain_of: Option<&'static str>,
    pub(crate) source: Option<Source>,
    /// Whether this is a part of `Mono` or `Stereo`, which takes its comment from the author's field.
    pub(crate) inherits: bool,
}

impl Grouping {
    pub(super) const NONE: Self = Self {
        is_group: false,
        is_flat: false,
        group: None,
        is_prefix: true,
        main: None,
        side_chain_of: None,
        source: None,
        inherits: false,
    };
}

/// The input group that an output group is made from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    Symbol(&'static str),
    PreviousGroup,
}

impl Attributes {
    /// Sets the class of the field's group.
    #[track_caller]
    pub const fn group(mut self, class: GroupClass) -> Self {
        if let GroupClass::Other(uri) = class {
            crate::statement::check_uri(uri);
        }
        self.grouping.group = Some(class);
        self
    }

    /// Sets whether the group is `pg:mainInput` or `pg:mainOutput`.
    pub const fn main(mut self, is_main: bool) -> Self {
        self.grouping.main = Some(is_main);
        self
    }

    /// Makes this group a side chain of the input group with this symbol (`pg:sideChainOf`).
    pub const fn side_chain_of(mut self, symbol: &'static str) -> Self {
        self.grouping.side_chain_of = Some(symbol);
        self.properties |= super::PortProperty::IsSideChain.bit();
        self
    }

    /// Says that this output group is made from the input group with this symbol (`pg:source`).
    pub const fn source(mut self, symbol: &'static str) -> Self {
        self.grouping.source = Some(Source::Symbol(symbol));
        self
    }
}
