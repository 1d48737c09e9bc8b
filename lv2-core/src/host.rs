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

/// The host of one plugin instance. Any thread may read it.
pub struct Host {
    sample_rate: f64,
    bundle: PathBuf,
    layout: &'static Layout,
    features: Vec<(Box<str>, *mut c_void)>,
    shared: Vec<Arc<dyn Any + Send + Sync>>,
    logger: Logger<'static>,
    mapped_uris: Mutex<Vec<(u32, Box<str>)>>,
    /// For the worker interface, which does not know the plugin's type.
    pub(crate) end_run: Option<unsafe fn(*mut c_void)>,
    pub(crate) morphs: Morphs,
    pub(crate) reentry: Reentry,
}

crate::__opaque_debug!(Host);

// SAFETY: the feature pointers are only handed out, never followed; all else is `Send` and `Sync`.
unsafe impl Send for Host {}
// SAFETY: as for `Send`, and only atomics and what a mutex holds change through a shared reference.
unsafe impl Sync for Host {}

impl Host {
    /// # Safety
    /// The arguments are those of the host's call to `instantiate`. Any pointer may be null.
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
        host.stand_in_for_urid_map();
        // SAFETY: the features are the host's, so each has the data that its spec defines. The logger
        // is lent only with the host.
        host.logger = unsafe { Logger::find(&host) };
        host
    }

    /// Frames a second. It is positive, and stays the same for the life of the instance.
    #[inline]
    pub fn sample_rate(&self) -> f64 {
        self.sample_rate
    }

    /// The plugin's `.lv2` folder, where its assets are.
    pub fn bundle(&self) -> &Path {
        &self.bundle
    }

    /// The host's log, or standard error where it has none: `host.log().warning("…")`.
    pub fn log(&self) -> Logger<'_> {
        self.logger
    }

    /// Whether the host offers the feature with this URI.
    pub fn has_feature(&self, uri: &str) -> bool {
        self.features.iter().any(|feature| *feature.0 == *uri)
    }

    /// For extensions: a feature's data, unless the feature is missing or its data is null.
    pub fn feature<T>(&self, uri: &str) -> Option<std::ptr::NonNull<T>> {
        let mut offered = self.features.iter().filter(|feature| *feature.0 == *uri);
        offered.find_map(|feature| std::ptr::NonNull::new(feature.1.cast()))
    }

    /// For extensions: what a field has shared through [`Setup::shared`](crate::extend::Setup::shared).
    pub fn shared<T: Any>(&self) -> Option<&T> {
        self.shared.iter().find_map(|shared| shared.downcast_ref())
    }

    /// For extensions: the plugin's fields.
    pub fn layout(&self) -> &'static Layout {
        self.layout
    }

    /// What the plugin has mapped, in the order of the URIDs. It is kept only in a host that has no
    /// `urid:unmap`.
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

/// # Safety
/// `text` is null, or a C string that lives for `'a`.
pub(crate) unsafe fn c_string<'a>(text: *const c_char) -> Option<&'a CStr> {
    // SAFETY: it is not null, so the caller vouches for it.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) })
}

/// A path from a host. On Unix it is any bytes, and elsewhere hosts use UTF-8.
pub fn path_of(bytes: &[u8]) -> PathBuf {
    cfg_select! {
        unix => { <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into() }
        _ => { String::from_utf8_lossy(bytes).into_owned().into() }
    }
}
