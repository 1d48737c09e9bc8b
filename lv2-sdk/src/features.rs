//! Macros that report which cargo feature a marked field needs, if that feature is off. Without
//! them, rustc would only say that it cannot find the field's type.

macro_rules! needs {
    ($($macro:ident $feature:literal $marker:literal)*) => {$(
        #[doc(hidden)]
        #[macro_export]
        #[cfg(feature = $feature)]
        macro_rules! $macro {
            () => {};
        }

        #[doc(hidden)]
        #[macro_export]
        #[cfg(not(feature = $feature))]
        macro_rules! $macro {
            () => {
                ::core::compile_error!(::core::concat!(
                    "`#[", $marker, "]` fields need a cargo feature; add `features = [\"", $feature,
                    "\"]` to the dependency on lv2-sdk"
                ));
            };
        }
    )*};
}

needs! {
    __needs_property "patch" "property"
    __needs_state "state" "state"
    __needs_worker "worker" "worker"
}

/// Defines a derived struct's `Field::__access`, given the number and the name of each member. Only
/// the feature `parameters` calls that method, so other plugins do not compile it.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "parameters")]
macro_rules! __with_parameters {
    ($($number:literal $member:ident)*) => {
        #[allow(unused_variables)]
        fn __access(&mut self, node: usize, access: &mut $crate::__private::Access<'_>) {
            match $crate::__private::member_at(Self::__LV2_PLACES, node) {
                $(($number, node) => $crate::extend::Field::__access(&mut self.$member, node, access),)*
                _ => {}
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "parameters"))]
macro_rules! __with_parameters {
    ($($member:tt)*) => {};
}
