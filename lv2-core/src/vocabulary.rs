//! The terms of lv2core, units, port-groups and parameters as Rust values.

mod class;
mod designation;
mod group;
mod scale_point;
mod unit;

pub use class::Class;
pub use designation::Designation;
pub use group::GroupClass;
pub use scale_point::ScalePoint;
pub use unit::{CustomUnit, Unit};

/// Defines an enum with a variant for each listed URI, and an `Other` variant for any other URI.
macro_rules! terms {
    ($(#[$meta:meta])* $name:ident { $($variant:ident = $prefix:ident : $term:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", stringify!($prefix), ":", $term, "`")] $variant,)*
            /// A term of another vocabulary, by its URI.
            Other(&'static str),
        }

        impl $name {
            /// All the variants except `Other`.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The full URI that this variant stands for.
            pub const fn uri(self) -> &'static str {
                match self {
                    $(Self::$variant => $crate::terms::$prefix!($term),)*
                    Self::Other(uri) => uri,
                }
            }
        }
    };
}
use terms;
