//! The macro `export!`, which defines the entry point of a plugin library.

mod resident;
mod tuned;

use std::mem;

pub use resident::keep_loaded;
pub use tuned::symbol as tuned_symbol;

use crate::sys::LV2_Descriptor;

/// Exports one or more plugins from this library, so that hosts can load them: `export!(Amp)` or
/// `export!(Amp, Gate)`.
///
/// Use it once, in a crate whose `crate-type` includes `"cdylib"`. It defines the C function
/// `lv2_descriptor`, and embeds the description that the bundler turns into Turtle. Once a host has
/// called that function, the library stays loaded until the host's process ends.
#[macro_export]
macro_rules! export {
    ($($plugin:ty),+ $(,)?) => {
        const _: () = {
            $crate::__embed!(__LV2_DESCRIPTION: $($plugin),+);

            #[unsafe(no_mangle)]
            extern "C" fn lv2_descriptor(index: u32) -> *const $crate::sys::LV2_Descriptor {
                let descriptors = [$($crate::extend::descriptor::<$plugin>()),+];
                let tuned = $crate::__tuned_library!();
                $crate::__private::find_descriptor(&descriptors, index, &__LV2_DESCRIPTION, tuned)
            }
        };
    };
}

/// Expands to the file name of the tuned library, or to `None` in any build but the one that
/// `bundle --tuned` makes to go with that library.
#[doc(hidden)]
#[macro_export]
macro_rules! __tuned_library {
    () => {
        ::core::option_env!("LV2_SDK_TUNED_LIBRARY")
    };
}

/// Defines the static that holds the encoded description.
#[doc(hidden)]
#[macro_export]
macro_rules! __embed {
    ($name:ident: $($plugin:ty),*) => {
        $crate::__embed!($name = $crate::__library!($($plugin),*));
    };
    ($name:ident = $library:expr) => {
        const __LV2_LIBRARY: $crate::__private::Library = $library;
        #[allow(long_running_const_eval)]
        const __LV2_SIZE: usize = __LV2_LIBRARY.size();

        // The description is in a section of its own and is not exported, because validators object
        // to extra symbols.
        #[used]
        #[allow(long_running_const_eval)]
        #[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__lv2sdk"))]
        #[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".lv2sdk"))]
        static $name: [u8; __LV2_SIZE] = __LV2_LIBRARY.encode();
    };
}

/// Expands to a `Library` of the given plugins, with the Cargo.toml metadata of the crate that is
/// being compiled.
#[doc(hidden)]
#[macro_export]
macro_rules! __library {
    ($($plugin:ty),*) => {
        $crate::__private::Library {
            package: &[
                ("name", ::core::env!("CARGO_PKG_NAME")),
                ("version", ::core::env!("CARGO_PKG_VERSION")),
                ("description", ::core::env!("CARGO_PKG_DESCRIPTION")),
                ("license", ::core::env!("CARGO_PKG_LICENSE")),
                ("licenseFile", ::core::env!("CARGO_PKG_LICENSE_FILE")),
                ("authors", ::core::env!("CARGO_PKG_AUTHORS")),
                ("homepage", ::core::env!("CARGO_PKG_HOMEPAGE")),
                ("repository", ::core::env!("CARGO_PKG_REPOSITORY")),
            ],
            aborts_on_panic: ::core::cfg!(panic = "abort"),
            plugins: &[$(<$plugin as $crate::Plugin>::LAYOUT),*],
        }
    };
}

/// Implements `lv2_descriptor`: returns the descriptor at `index`, or null if there is none. It
/// also keeps the library loaded until the process ends.
///
/// If the library named `tuned` can be used, the descriptor is that library's. This function is
/// always inlined, so that a plain build, where `tuned` is `None`, has none of the code for that.
#[inline(always)]
pub fn find_descriptor(
    descriptors: &[&'static LV2_Descriptor],
    index: u32,
    description: &'static [u8],
    tuned: Option<&str>,
) -> *const LV2_Descriptor {
    keep_loaded();
    // Refer to the description, because some linkers drop a section that no code uses.
    std::hint::black_box(description);
    if let Some(name) = tuned
        && let Some(symbol) = tuned::symbol(name, c"lv2_descriptor")
    {
        // SAFETY: the tuned library is a build of this crate, so `export!` defined this function
        // with this type.
        let find: extern "C" fn(u32) -> *const LV2_Descriptor = unsafe { mem::transmute(symbol) };
        return find(index);
    }
    let descriptor = descriptors.get(index as usize);
    descriptor.map_or(std::ptr::null(), |&descriptor| descriptor)
}
