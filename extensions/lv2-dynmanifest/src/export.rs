//! The macro that defines the library's C entry points.

use lv2_core::__private::Package;
use lv2_manifest::IS_DYNAMIC;

/// Exports the variants of one or more `Dynamic` plugin structs from this library, as in
/// `export_dynamic!(Shaper)`.
///
/// Use it once in a library, instead of `export!`. It defines `lv2_lib_descriptor` and the four
/// `lv2_dyn_manifest_*` functions, and makes the bundler write a manifest that points hosts to
/// them.
#[doc(hidden)]
#[macro_export]
macro_rules! __export_dynamic {
    ($($plugin:ty),+ $(,)?) => {
        const _: () = {
            use ::core::ffi::{c_char, c_int, c_void};
            use $crate::__private as __lv2;
            use __lv2::core::__private::Library as __Lv2Library;
            use __lv2::core::sys::{LV2_Feature, LV2_Lib_Descriptor};

            const __LV2_TEMPLATES: &[__lv2::Template] = &[$(__lv2::Template::of::<$plugin>()),+];
            const __LV2_PLAIN: __Lv2Library = __lv2::core::__library!($($plugin),+);
            const __LV2_PACKAGE: [(&str, &str); __LV2_PLAIN.package.len() + 1] =
                __lv2::mark(__LV2_PLAIN.package);
            __lv2::core::__embed!(__LV2_DESCRIPTION = __Lv2Library { package: &__LV2_PACKAGE, ..__LV2_PLAIN });

            #[unsafe(no_mangle)]
            unsafe extern "C" fn lv2_lib_descriptor(
                bundle: *const c_char,
                features: *const *const LV2_Feature,
            ) -> *const LV2_Lib_Descriptor {
                let tuned = __lv2::core::__tuned_library!();
                // SAFETY: these are the host's arguments.
                unsafe { __lv2::lib_descriptor(__LV2_TEMPLATES, tuned, bundle, features) }
            }

            #[unsafe(no_mangle)]
            unsafe extern "C" fn lv2_dyn_manifest_open(
                handle: *mut *mut c_void,
                features: *const *const LV2_Feature,
            ) -> c_int {
                // SAFETY: these are the host's arguments.
                unsafe { __lv2::open(__LV2_TEMPLATES, &__LV2_DESCRIPTION, handle, features) }
            }

            #[unsafe(no_mangle)]
            unsafe extern "C" fn lv2_dyn_manifest_get_subjects(handle: *mut c_void, file: *mut c_void) -> c_int {
                // SAFETY: these are the host's arguments.
                unsafe { __lv2::get_subjects(handle, file) }
            }

            #[unsafe(no_mangle)]
            unsafe extern "C" fn lv2_dyn_manifest_get_data(
                handle: *mut c_void,
                file: *mut c_void,
                uri: *const c_char,
            ) -> c_int {
                // SAFETY: these are the host's arguments.
                unsafe { __lv2::get_data(handle, file, uri) }
            }

            #[unsafe(no_mangle)]
            unsafe extern "C" fn lv2_dyn_manifest_close(handle: *mut c_void) {
                // SAFETY: this is the host's argument.
                unsafe { __lv2::close(handle) }
            }
        };
    };
}

/// Returns the package's metadata with one more entry, which tells the bundler that the plugins are
/// listed at run time. `N` must be one more than the length of `package`.
pub const fn mark<const N: usize>(package: Package) -> [(&'static str, &'static str); N] {
    let mut marked = [(IS_DYNAMIC, "true"); N];
    marked
        .split_at_mut(package.len())
        .0
        .copy_from_slice(package);
    marked
}
