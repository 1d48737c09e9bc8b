//! A `Debug` implementation for types whose contents are of no use to print, or are not `Debug`.

/// Implements `Debug` so that it prints only the type's name:
/// `__opaque_debug!(Events<'_, T> where T: Payload)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __opaque_debug {
    ($name:ident $(<$($argument:tt),+>)? $(where $($generic:ident $(: $bound:path)?),+)?) => {
        impl<$($($generic $(: $bound)?),+)?> ::core::fmt::Debug for $name$(<$($argument),+>)? {
            fn fmt(&self, formatter: &mut ::core::fmt::Formatter) -> ::core::fmt::Result {
                formatter.debug_struct(::core::stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}
