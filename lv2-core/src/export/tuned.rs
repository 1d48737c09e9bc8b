//! Loads the tuned library: a second build of the plugin's crate, for x86-64-v3 processors, which
//! `bundle --tuned` puts beside the library that hosts load.
//!
//! The tuned library's file name holds a checksum of its contents, and the first library is compiled
//! with that name. So a library from another build is never found. The contents are not compared
//! with the checksum, because packagers strip and sign libraries.
//!
//! Every function here is `#[inline]`, so that only a crate that calls it generates code for it.

use std::ffi::{CStr, c_void};
use std::ptr::NonNull;

cfg_select! {
    all(target_arch = "x86_64", any(unix, windows)) => {
        #[cfg_attr(unix, path = "tuned/unix.rs")]
        #[cfg_attr(windows, path = "tuned/windows.rs")]
        mod system;

        /// Returns the address of `symbol` in the plugin's build for x86-64-v3, whose file is `library`.
        /// Returns `None` if this processor cannot run that library, or if it cannot be loaded.
        ///
        /// Only the first call tries to load it, so that a host gets all its descriptors from one
        /// library. It is never unloaded.
        #[inline]
        pub fn symbol(library: &str, symbol: &CStr) -> Option<NonNull<c_void>> {
            use std::sync::OnceLock;

            static HANDLE: OnceLock<Option<usize>> = OnceLock::new();
            // Keep the name in one piece, since the bundler looks for it in this library.
            let library = std::hint::black_box(library);
            let load = || has_x86_64_v3().then(|| system::open_beside_this(library))?;
            let handle = HANDLE.get_or_init(|| load().map(|it| it.as_ptr().expose_provenance()));
            let handle = std::ptr::with_exposed_provenance_mut((*handle)?);
            // SAFETY: the handle came from `open_beside_this`, and is never closed.
            unsafe { system::find(handle, symbol) }
        }

        /// Returns whether the processor and the system support every feature that rustc turns on
        /// for `-C target-cpu=x86-64-v3`.
        #[inline]
        fn has_x86_64_v3() -> bool {
            macro_rules! has_all {
                ($($feature:tt)*) => { $(std::arch::is_x86_feature_detected!($feature))&&* };
            }
            has_all!("cmpxchg16b" "popcnt" "sse3" "ssse3" "sse4.1" "sse4.2")
                && has_all!("avx" "avx2" "bmi1" "bmi2" "f16c" "fma" "lzcnt" "movbe" "xsave")
        }
    }
    _ => {
        /// Returns `None`, since this target has no tuned library.
        #[inline]
        pub fn symbol(_library: &str, _symbol: &CStr) -> Option<NonNull<c_void>> {
            None
        }
    }
}
