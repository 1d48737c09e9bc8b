//! The attributes that relate a field to groups.

use super::{Attributes, Source};
use crate::GroupClass;

impl Attributes {
    /// Sets the class of the field's group.
    #[track_caller]
    pub const fn group(mut self, class: GroupClass) -> Self {
        if let GroupClass::Other(uri) = class {
            crate::statement::check_uri(uri);
        }
        self.group = Some(class);
        self
    }

    /// Sets whether the group is `pg:mainInput` or `pg:mainOutput`.
    pub const fn main(mut self, is_main: bool) -> Self {
        self.main = Some(is_main);
        self
    }

    /// Sets `pg:sideChainOf`, by the other group's symbol.
    pub const fn side_chain_of(mut self, symbol: &'static str) -> Self {
        self.side_chain_of = Some(symbol);
        self.properties |= super::PortProperty::IsSideChain.bit();
        self
    }

    /// Sets `pg:source`, by the other group's symbol.
    pub const fn source(mut self, symbol: &'static str) -> Self {
        self.source = Some(Source::Symbol(symbol));
        self
    }
}
