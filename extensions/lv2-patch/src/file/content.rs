//! The outcome of one load.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use lv2_core::__private::with_stack_for;
use lv2_core::{Error, Host};

use super::Load;
use super::settings::Settings;

/// A loaded value, an error, or neither for no file. It has both only in a field that has kept its
/// last good content.
pub struct Content<T> {
    /// It is boxed so that the audio thread moves it without copying it.
    pub(super) value: Option<Box<T>>,
    /// The file that `value` was loaded from.
    pub(super) source: PathBuf,
    pub(super) error: Option<Error>,
}

impl<T> Default for Content<T> {
    fn default() -> Self {
        Self {
            value: None,
            source: PathBuf::new(),
            error: None,
        }
    }
}

impl<T: Load> Content<T> {
    /// Loads a file, and logs a failure. Not for the audio thread.
    pub(super) fn load(path: &Path, settings: &Settings, host: &Host) -> Self {
        let mut content = Self::default();
        if path.as_os_str().is_empty() {
            return content;
        }
        // Decoders may panic on a broken file, which is no reason to lose the path.
        let load = || {
            let loaded = catch_unwind(AssertUnwindSafe(|| T::__load(path, settings, host)));
            Ok(Box::new(loaded.map_err(|_| "its loader panicked")??))
        };
        match with_stack_for(size_of::<T>(), load) {
            Ok(value) => (content.value, content.source) = (Some(value), path.into()),
            Err(error) => {
                let path = path.display();
                host.log()
                    .error(format_args!("cannot load {path}: {error}"));
                content.error = Some(error);
            }
        }
        content
    }

    /// Whether dropping this would free memory.
    #[inline]
    pub(super) fn owns_memory(&self) -> bool {
        self.value.is_some() || self.error.is_some() || self.source.capacity() > 0
    }
}
