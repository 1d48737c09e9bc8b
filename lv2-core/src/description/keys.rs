//! Keys that many field types share, and the types that have only those.

use super::{Attributes, Direction, Source};
use crate::GroupClass;

/// Gives a type of keys the sets of keys that it shares with others.
///
/// Use it inside an `impl` of a `Copy` struct that has a field `attributes:`
/// [`Attributes`](crate::extend::Attributes). Your own keys are `const fn key(self, value) -> Self`
/// beside it.
///
/// | Set | Keys |
/// |---|---|
/// | `base` | None. Every type of keys needs it. `base(check)` also calls `const fn check(self) -> Self` after the last key |
/// | `named` | `symbol`, `name`, `comment`, `translations`, `statements` |
/// | `resource` | `uri` |
/// | `port` | `index`, `short_name`, `designation`, `side_chain`, and the keys of a group for arrays |
/// | `display` | `not_on_gui`, `display_priority` |
/// | `control` | `not_automatic`, `expensive`, `causes_artifacts` |
/// | `number` | `unit`, `logarithmic`, `steps`, `scale_points`, `strict_bounds` |
/// | `float` | `range`, `minimum`, `maximum`, `default`, all of `f32`, and `sample_rate` |
#[macro_export]
macro_rules! keys {
    ($($set:ident $(($check:ident))?),+ $(,)?) => {
        $($crate::keys!(@$set $($check)?);)+
    };
    (@base $($check:ident)?) => {
        #[doc(hidden)]
        pub const fn __field(mut self, field: &'static str, name: &'static str, comment: &'static str) -> Self {
            self.attributes = self.attributes.field(field, name, comment);
            self
        }

        #[doc(hidden)]
        #[track_caller]
        pub const fn __finish(mut self) -> Self {
            self.attributes = self.attributes.finish();
            self $(.$check())?
        }

        #[doc(hidden)]
        pub const fn __attributes(&self) -> &$crate::extend::Attributes {
            &self.attributes
        }
    };
    (@named) => {
        $crate::keys! { @values
            /// The symbol, in place of the field's name. Projects refer to it, so it never changes.
            symbol(&'static str)
            /// What hosts show, in place of the field's name in title case.
            name(&'static str)
            /// A description, in place of the doc comment.
            comment(&'static str)
            /// The name in other languages: `translations = [("de", "Pegel")]`.
            translations(&'static [(&'static str, &'static str)])
            /// Facts from other vocabularies.
            statements(&'static [$crate::Statement])
        }
    };
    (@resource) => {
        $crate::keys! { @values
            /// The URI, in place of the plugin's URI followed by `#` and the symbol.
            uri(&'static str)
        }
    };
    (@port) => {
        $crate::keys! { @values
            /// A name of under 16 characters, for small displays.
            short_name(&'static str)
            /// What the port means to the host.
            designation($crate::Designation)
        }
        $crate::keys!(@grouping);
    };
    (@grouping) => {
        $crate::keys! { @values
            /// The index of the first port. Ports without one take the free indices in field order.
            index(u32)
            /// The class of a struct's group, or of the group that an array then makes. A class with
            /// channels designates the ports in order.
            group($crate::GroupClass)
            /// Whether the group is the main input or output. Unless one says so, the first audio
            /// group that is neither optional nor a side chain is.
            main(bool)
            /// The symbol of the group that this side chain acts on, if not the main input.
            side_chain_of(&'static str)
            /// The symbol of the input group that this output group is made from.
            source(&'static str)
        }
        $crate::keys! { @flags
            /// The signal steers the plugin, and is not the one that it processes.
            side_chain IsSideChain
        }
    };
    (@display) => {
        $crate::keys! { @values
            /// Where there is little room, hosts show higher numbers first.
            display_priority(u32)
        }
        $crate::keys! { @flags
            /// Hosts leave it out of the editors that they generate.
            not_on_gui NotOnGui
        }
    };
    (@control) => {
        $crate::keys! { @flags
            /// It is not meant to be automated.
            not_automatic NotAutomatic
            /// Changing it takes much work. Inputs only.
            expensive Expensive
            /// Changing it may click. Inputs only.
            causes_artifacts CausesArtifacts
        }
    };
    (@number) => {
        $crate::keys! { @values
            /// What the value measures.
            unit($crate::Unit)
            /// How many evenly spaced values hosts offer, both bounds included.
            steps(u32)
            /// Labels for some values.
            scale_points(&'static [$crate::ScalePoint])
        }
        $crate::keys! { @flags
            /// Equal ratios are equal distances on a slider. Needs a range without 0.
            logarithmic Logarithmic
            /// Asks the host never to leave the range.
            strict_bounds HasStrictBounds
        }
    };
    (@float) => {
        $crate::keys!(@bounds f32);
        $crate::keys! { @flags
            /// The range and the default are multiples of the sample rate. After this key, a default
            /// above the maximum is in hertz.
            sample_rate SampleRate
        }
    };
    (@bounds $number:ty) => {
        /// The lowest and the highest value.
        #[track_caller]
        pub const fn range(mut self, range: ::core::ops::RangeInclusive<$number>) -> Self {
            self.attributes = self.attributes.range(*range.start() as f64, *range.end() as f64);
            self
        }

        $crate::keys! { @numbers $number:
            /// The lowest value, where there is no highest.
            minimum
            /// The highest value, where there is no lowest.
            maximum
            /// The value at first. Without this key it is the value in range that is nearest to 0.
            default
        }
    };
    (@numbers $number:ty: $($(#[$doc:meta])* $key:ident)*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub const fn $key(mut self, value: $number) -> Self {
            self.attributes = self.attributes.$key(value as f64);
            self
        }
    )*};
    (@values $($(#[$doc:meta])* $key:ident($type:ty))*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub const fn $key(mut self, value: $type) -> Self {
            self.attributes = self.attributes.$key(value);
            self
        }
    )*};
    (@flags $($(#[$doc:meta])* $key:ident $property:ident)*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub const fn $key(mut self, is_on: bool) -> Self {
            self.attributes = self.attributes.property($crate::extend::PortProperty::$property, is_on);
            self
        }
    )*};
}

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

    // The field's name becomes no symbol, so it need not be a valid one.
    #[doc(hidden)]
    pub const fn __field(
        mut self,
        field: &'static str,
        name: &'static str,
        comment: &'static str,
    ) -> Self {
        self.attributes = self.attributes.field(field, name, comment);
        self
    }

    #[doc(hidden)]
    pub const fn __finish(self) -> Self {
        self
    }

    #[doc(hidden)]
    pub const fn __attributes(&self) -> &Attributes {
        &self.attributes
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
        attributes: Attributes::new(None),
    };

    keys!(base, named, resource, grouping);

    /// The members' symbols and names do not start with the group's.
    pub const fn no_prefix(mut self, is_on: bool) -> Self {
        self.attributes.is_prefix = !is_on;
        self
    }
}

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
