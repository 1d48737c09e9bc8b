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

/// Gives the extension behind the key `programs`.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "programs")]
macro_rules! __programs {
    () => {
        $crate::parameters::__PROGRAMS
    };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "programs"))]
macro_rules! __programs {
    () => {
        ::core::compile_error!(
            "the key `programs` needs a cargo feature; add `features = [\"programs\"]` to the dependency on lv2-sdk"
        )
    };
}

/// Hides the core's macro of this name. Only the feature `parameters` calls what that defines, so other
/// plugins need not compile it.
#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "parameters"))]
macro_rules! __define_access {
    ($($member:tt)*) => {};
}
