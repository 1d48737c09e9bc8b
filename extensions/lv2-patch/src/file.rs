//! A path property together with what the file holds.

mod change;
mod content;
mod field;
mod load;
mod loader;
mod loading;
mod settings;
pub(crate) mod status;

use std::path::{Path, PathBuf};

pub use change::FileChange;
use content::Content;
pub use load::{Load, LoadWith};
use lv2_core::__private::Contained;
use settings::Settings;

use crate::property::Current;

/// A `#[property]` field: a file that the user chooses in the host, loaded as a `T`.
///
/// `T` implements [`Load`] or [`LoadWith`]. A new file is loaded off the audio thread while the old
/// one plays, and the old one is freed off the audio thread too. The methods here are all safe to call
/// in `run`. The attribute takes [`PropertyKeys`](crate::PropertyKeys), where `default` names a file
/// that is shipped in the bundle.
///
/// A host without a worker can restore a file, but nothing is loaded there while the plugin runs.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// struct Gain(f32);
///
/// impl Load for Gain {
///     fn load(path: &std::path::Path, _: &Host) -> Result<Self, Error> {
///         Ok(Self(std::fs::read_to_string(path)?.trim().parse()?))
///     }
/// }
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:calibrator")]
/// struct Calibrator {
///     #[property(file_types = "txt")]
///     gain: File<Gain>,
///     #[port]
///     audio: Mono,
/// }
///
/// impl Process for Calibrator {
///     fn run(&mut self, io: Io<Self>) {
///         let gain = self.gain.get().map_or(1.0, |gain| gain.0);
///         io.audio.map(|sample| sample * gain);
///     }
/// }
/// ```
pub struct File<T> {
    path: Current<PathBuf>,
    content: Content<T>,
    previous: Contained<Option<Box<T>>>,
    /// Whether the plugin has let go of `previous`, which then only waits to be freed.
    is_released: bool,
    change: Option<FileChange>,
    settings: Settings,
    /// Whether the plugin has asked for a reload that the link has yet to see.
    needs_reload: bool,
    is_loading: bool,
    has_worker: bool,
}

lv2_core::__opaque_debug!(File<T> where T);

impl<T> File<T> {
    /// What the file holds, or `None` if there is no file or it could not be loaded.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.content.value.as_deref()
    }

    /// As [`get`](Self::get), for content that keeps working data. Changes to it are not saved.
    #[inline]
    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.content.value.as_deref_mut()
    }

    /// The content from before the last change, then the current content, for fading from one to the
    /// other.
    ///
    /// The first is always `None` unless the field has the key `keep_previous`. It is also `None` if
    /// `run` has not seen the old content since `activate`, because there is nothing to fade from.
    #[inline]
    pub fn previous_and_current(&mut self) -> (Option<&mut T>, Option<&mut T>) {
        let previous = self.previous.as_deref_mut().filter(|_| !self.is_released);
        (previous, self.content.value.as_deref_mut())
    }

    /// Lets go of the [previous content](Self::previous_and_current), which is then freed off the
    /// audio thread.
    ///
    /// Until this is called, any newer file waits, so that a fade is never cut short.
    #[inline]
    pub fn release_previous(&mut self) {
        self.is_released = true;
    }

    /// Why the last load failed, if it did. The reason has been logged too.
    #[inline]
    pub fn error(&self) -> Option<&str> {
        Some(self.content.error.as_ref()?.as_str())
    }

    /// Whether the content has been replaced since the last `run`. It is also true in the first `run`
    /// after `activate`.
    #[inline]
    pub fn changed(&self) -> bool {
        self.change.is_some()
    }

    /// Why [`changed`](Self::changed) is true, or `None` if it is not.
    #[inline]
    pub fn change(&self) -> Option<FileChange> {
        self.change
    }

    /// Whether new content is on its way. Until it arrives, [`get`](Self::get) gives the old content.
    #[inline]
    pub fn is_loading(&self) -> bool {
        self.is_loading || self.has_worker && (self.path.is_edited || self.needs_reload)
    }

    /// The path that was chosen last, which may still be loading or have failed. It is empty for no
    /// file.
    #[inline]
    pub fn path(&self) -> &Path {
        self.path.get()
    }

    /// Chooses another file, and tells the host. An empty path unloads the file. The path that is
    /// already chosen changes nothing: use [`reload`](Self::reload) for that.
    ///
    /// It returns false, and changes nothing, for a path of over 4096 bytes.
    pub fn set(&mut self, path: &Path) -> bool {
        self.path.set(path)
    }

    /// Loads the chosen file again, as after it was edited on disk. With no file it does nothing.
    #[inline]
    pub fn reload(&mut self) {
        self.needs_reload |= !self.path().as_os_str().is_empty();
    }
}

impl<T: LoadWith> File<T> {
    /// Sets the settings that [`LoadWith::load_with`] gets, and loads the file again if they differ
    /// from the last ones. It is cheap enough to call in every `run`.
    #[inline]
    pub fn set_settings(&mut self, settings: T::Settings) {
        if self.settings.set(settings) {
            self.reload();
        }
    }
}
