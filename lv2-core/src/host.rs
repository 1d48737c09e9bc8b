//! What the host told the plugin at instantiation.

mod features;
mod uri_map;

use std::any::Any;
use std::ffi::{CStr, c_char, c_void};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

pub use self::features::each_feature;
use crate::Logger;
use crate::extend::Layout;
use crate::runtime::{Morphs, Reentry};
use crate::sys::LV2_Feature;

/// What the host gave one plugin instance at instantiation: the sample rate, the bundle's path, the
/// log and the other host features.
///
/// Any thread may read it. A plugin receives it in [`Init::init`](crate::Init::init),
/// [`Process::activate`](crate::Process::activate) and
/// [`Process::deactivate`](crate::Process::deactivate).
///
/// ```
/// # use lv2_sdk::prelude::*;
/// struct Impulse(Vec<u8>);
///
/// impl Init for Impulse {
///     fn init(host: &Host) -> Result<Self, Error> {
///         host.log().note(format_args!("running at {} Hz", host.sample_rate()));
///         Ok(Self(std::fs::read(host.bundle().join("hall.wav"))?))
///     }
/// }
/// ```
pub struct Host {
    sample_rate: f64,
    bundle: PathBuf,
    layout: &'static Layout,
    features: Vec<(Box<str>, *mut c_void)>,
    shared: Vec<Arc<dyn Any + Send + Sync>>,
    logger: Logger<'static>,
    mapped_uris: Mutex<Vec<(u32, Box<str>)>>,
    /// Calls the plugin's `Process::end_run`, given its handle. A worker interface needs this
    /// pointer because it does not know the plugin's type.
    pub(crate) end_run: Option<unsafe fn(*mut c_void)>,
    pub(crate) morphs: Morphs,
    pub(crate) reentry: Reentry,
}

crate::__opaque_debug!(Host);

// SAFETY: `Host` only hands out the feature pointers and never dereferences them. All its other
// contents are `Send` and `Sync`.
unsafe impl Send for Host {}
// SAFETY: the reasons for `Send` apply, and a shared reference can change only atomics and the
// contents of a mutex.
unsafe impl Sync for Host {}

impl Host {
    /// Creates the `Host` of a new instance from the arguments of `instantiate`.
    ///
    /// # Safety
    /// The arguments must be those that the host passed to `instantiate`. Any pointer may be null.
    #[doc(hidden)]
    pub unsafe fn __new(
        layout: &'static Layout,
        sample_rate: f64,
        bundle: *const c_char,
        features: *const *const LV2_Feature,
    ) -> Self {
        let mut host = Self {
            sample_rate,
            // SAFETY: lv2core makes the bundle path a C string.
            bundle: unsafe { c_string(bundle) }
                .map(|it| path_of(it.to_bytes()))
                .unwrap_or_default(),
            layout,
            // SAFETY: the caller passes on the host's list.
            features: unsafe { each_feature(features) }
                .map(|(uri, data)| (uri.into(), data))
                .collect(),
            shared: Vec::new(),
            logger: Logger::to_stderr(layout.name()),
            mapped_uris: Mutex::default(),
            end_run: None,
            morphs: Morphs::new(layout),
            reentry: Reentry::default(),
        };
        host.adapt_uri_map();
        // SAFETY: the features come from the host, so each has the data that its spec defines.
        // `log` hands the logger out only for as long as this `Host` is borrowed.
        host.logger = unsafe { Logger::find(&host) };
        host
    }

    /// The sample rate in hertz. It is positive, and stays the same for the life of the instance.
    #[inline]
    pub fn sample_rate(&self) -> f64 {
        self.sample_rate
    }

    /// The path of the plugin's bundle, which is the `.lv2` folder that holds its assets.
    pub fn bundle(&self) -> &Path {
        &self.bundle
    }

    /// A logger that writes to the host's log, or to standard error if the host has none:
    /// `host.log().warning("…")`.
    pub fn log(&self) -> Logger<'_> {
        self.logger
    }

    /// Whether the host offers the feature with this URI.
    pub fn has_feature(&self, uri: &str) -> bool {
        self.features.iter().any(|feature| *feature.0 == *uri)
    }

    /// Returns the data pointer of the host feature with this URI, cast to `T` without any check.
    /// Returns `None` if the host lacks the feature or its data is null. This is meant for
    /// extensions.
    pub fn feature<T>(&self, uri: &str) -> Option<std::ptr::NonNull<T>> {
        let mut offered = self.features.iter().filter(|feature| *feature.0 == *uri);
        offered.find_map(|feature| std::ptr::NonNull::new(feature.1.cast()))
    }

    /// Returns the instance's value of type `T`, if a field has created one with
    /// [`Setup::shared`](crate::extend::Setup::shared). This is meant for extensions.
    pub fn shared<T: Any>(&self) -> Option<&T> {
        self.shared.iter().find_map(|shared| shared.downcast_ref())
    }

    /// The plugin's layout, which lists all its fields and ports. This is meant for extensions.
    pub fn layout(&self) -> &'static Layout {
        self.layout
    }

    /// The URIs that the plugin has mapped, sorted by URID. The list is filled only if the host
    /// lacks `urid:unmap`, so that the SDK can unmap them itself.
    #[doc(hidden)]
    pub fn __mapped_uris(&self) -> &Mutex<Vec<(u32, Box<str>)>> {
        &self.mapped_uris
    }

    pub(crate) fn shared_arc<T: Any + Send + Sync>(&self) -> Option<Arc<T>> {
        self.shared
            .iter()
            .find_map(|shared| shared.clone().downcast().ok())
    }

    pub(crate) fn share(&mut self, shared: Arc<dyn Any + Send + Sync>) {
        self.shared.push(shared);
    }
}

/// Borrows a C string, or returns `None` for a null pointer.
///
/// # Safety
/// `text` is null, or a C string that lives for `'a`.
pub(crate) unsafe fn c_string<'a>(text: *const c_char) -> Option<&'a CStr> {
    // SAFETY: the pointer is not null, so the caller guarantees that it is a C string.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) })
}

/// Converts the bytes of a path from a host to a `PathBuf`. On Unix any bytes are allowed. On other
/// systems they are read as UTF-8, which is what hosts use there.
pub fn path_of(bytes: &[u8]) -> PathBuf {
    cfg_select! {
        unix => { <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into() }
        _ => { String::from_utf8_lossy(bytes).into_owned().into() }
    }
}
