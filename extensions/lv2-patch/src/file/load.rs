//! The traits by which an author says how a file is read.

use std::path::Path;

use lv2_core::{Error, Host};

use super::settings::Settings;

/// A type that is read from a file, and so can be the content of a [`File`](crate::File), which has an
/// example.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be loaded from a file",
    note = "implement `Load` for it, or use `Property<PathBuf>` for a path alone"
)]
pub trait Load: Sized + Send + 'static {
    /// Reads the file. This never runs on the audio thread of a live host, so it may allocate and take
    /// its time. An error or a panic is logged with the path.
    fn load(path: &Path, host: &Host) -> Result<Self, Error>;

    #[doc(hidden)]
    fn __default_settings() -> Settings {
        Settings::new(())
    }

    #[doc(hidden)]
    fn __load(path: &Path, _: &Settings, host: &Host) -> Result<Self, Error> {
        Self::load(path, host)
    }
}

/// [`Load`] for content that also depends on settings, such as a trim. Implement one or the other.
///
/// The plugin passes the settings to [`File::set_settings`](crate::File::set_settings) in `run`, and
/// the file is loaded again whenever they change. They are not saved, so compute them from controls or
/// properties.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// use lv2_sdk::patch::LoadWith;
///
/// struct Bytes(Vec<u8>);
///
/// impl LoadWith for Bytes {
///     /// How many bytes to skip.
///     type Settings = usize;
///
///     fn load_with(path: &std::path::Path, skip: usize, _: &Host) -> Result<Self, Error> {
///         Ok(Self(std::fs::read(path)?.into_iter().skip(skip).collect()))
///     }
/// }
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:trimmer")]
/// struct Trimmer {
///     #[property]
///     file: File<Bytes>,
///     #[port(range = 0..=1000)]
///     skip: Control<i32>,
/// }
///
/// impl Process for Trimmer {
///     fn run(&mut self, _: Io<Self>) {
///         self.file.set_settings(self.skip.get() as usize);
///     }
/// }
/// ```
pub trait LoadWith: Sized + Send + 'static {
    /// What a load needs besides the path. Loads before the first `run` get the default.
    type Settings: Copy + Default + PartialEq + Send + Sync + 'static;

    /// Reads the file, under the same rules as [`Load::load`].
    fn load_with(path: &Path, settings: Self::Settings, host: &Host) -> Result<Self, Error>;
}

#[diagnostic::do_not_recommend]
impl<T: LoadWith> Load for T {
    fn load(path: &Path, host: &Host) -> Result<Self, Error> {
        Self::load_with(path, T::Settings::default(), host)
    }

    fn __default_settings() -> Settings {
        Settings::new(T::Settings::default())
    }

    fn __load(path: &Path, settings: &Settings, host: &Host) -> Result<Self, Error> {
        Self::load_with(path, settings.get(), host)
    }
}
