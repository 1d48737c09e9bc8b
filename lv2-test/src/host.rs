//! What the host offers a plugin at instantiation.

use std::ffi::{CString, NulError};
use std::path::{Path, PathBuf};
use std::ptr;
use std::sync::Arc;

use lv2_core::extend::{Layout, descriptor};
use lv2_core::{Error, Process, sys};

use crate::description::Description;
use crate::features::Feature;
use crate::ports::Ports;
use crate::raw::Raw;
use crate::services::Services;
use crate::{Instance, options};

/// A host to set up before it loads a plugin. [`Instance::new`] uses the default one.
#[derive(Clone, Debug)]
#[must_use]
pub struct TestHost {
    pub(crate) sample_rate: f64,
    pub(crate) bundle: PathBuf,
    withheld: Vec<String>,
    has_features: bool,
    promised: Vec<String>,
    pub(crate) options: Vec<options::Given>,
    pub(crate) project: Option<PathBuf>,
    pub(crate) has_raw_state: bool,
}

impl TestHost {
    /// A host at 48 kHz with every feature. Its bundle is the current folder, which under
    /// `cargo test` is the crate's root, so assets are where a plugin expects them.
    pub fn new() -> Self {
        Self {
            sample_rate: 48_000.0,
            bundle: std::env::current_dir().unwrap_or_default(),
            withheld: Vec::new(),
            has_features: true,
            promised: Vec::new(),
            options: Vec::new(),
            project: None,
            has_raw_state: false,
        }
    }

    /// Sets the sample rate.
    pub fn sample_rate(mut self, sample_rate: f64) -> Self {
        self.sample_rate = sample_rate;
        self
    }

    /// Sets the folder that the plugin takes for its bundle.
    pub fn bundle(mut self, folder: impl Into<PathBuf>) -> Self {
        self.bundle = folder.into();
        self
    }

    /// Offers a feature with null data: one that has none, such as `bufsz:fixedBlockLength`, or one
    /// that should have some, as lv2file and Ardour do. An empty URI is passed as null.
    pub fn with_feature(mut self, uri: &str) -> Self {
        self.promised.push(uri.into());
        self
    }

    /// Withholds the feature with this URI.
    pub fn without_feature(mut self, uri: &str) -> Self {
        self.withheld.push(uri.into());
        self
    }

    /// Withholds every feature, as lv2apply does.
    pub fn without_features(mut self) -> Self {
        self.has_features = false;
        self
    }

    pub(crate) fn offers(&self, uri: &str) -> bool {
        self.has_features && !self.withheld.iter().any(|it| it == uri)
    }

    /// Instantiates and activates a plugin. The error holds what the plugin logged.
    pub fn instantiate<P: Process>(&self) -> Result<Instance, Error> {
        // SAFETY: the descriptor is a constant, and is that of this layout.
        unsafe { self.load(descriptor::<P>(), P::LAYOUT) }
    }

    /// # Safety
    /// The descriptor lasts for ever, and is that of a plugin with this layout.
    pub(crate) unsafe fn load(
        &self,
        descriptor: *const sys::LV2_Descriptor,
        layout: &'static Layout,
    ) -> Result<Instance, Error> {
        let description = Description::of(layout, self.sample_rate);
        // SAFETY: the caller's promise is passed on.
        let mut instance = unsafe { self.start(descriptor, description, &[]) }?;
        instance.raw.set_active(true);
        Ok(instance)
    }

    /// Instantiates a plugin. `more` features take the place of the usual ones of their URIs.
    ///
    /// # Safety
    /// The description is true of the descriptor. That and each feature's data last for ever.
    pub(crate) unsafe fn start(
        &self,
        descriptor: *const sys::LV2_Descriptor,
        description: Description,
        more: &[Feature],
    ) -> Result<Instance, Error> {
        let (services, ports) = (
            Services::new(self, &description.ports),
            Ports::new(&description.ports),
        );
        // A host need not keep its options after instantiation.
        let options = options::List::map(&self.options)?;
        let promised = self.promised.iter().map(|uri| (&**uri, ptr::null_mut()));
        let mut features = Vec::<Feature>::new();
        let usual = services.for_instantiation(&options);
        for feature in promised.chain(more.iter().copied()).chain(usual) {
            if self.offers(feature.0) && features.iter().all(|it| it.0 != feature.0) {
                features.push(feature);
            }
        }
        let bundle = bundle_path(&self.bundle)?;
        // SAFETY: the features point into `services`, which the instance drops after the plugin,
        // and at `options`, which is read only during this call.
        match unsafe { Raw::new(descriptor, self.sample_rate, &bundle, &features) } {
            Some(raw) => {
                // SAFETY: the instance waits for the worker before it drops `raw`.
                unsafe { services.worker.attach(&raw) };
                Ok(Instance {
                    raw,
                    ports,
                    services,
                    description: Arc::new(description),
                    bundle: self.bundle.clone(),
                })
            }
            None => Err(match services.log.since(0).pop() {
                Some((_, line)) => Error::new(line),
                None => Error::new("the plugin did not start; standard error says why"),
            }),
        }
    }
}

impl Default for TestHost {
    fn default() -> Self {
        Self::new()
    }
}

/// A bundle's folder as lv2core passes it, with a final separator.
pub(crate) fn bundle_path(folder: &Path) -> Result<CString, NulError> {
    CString::new(folder.join("").into_os_string().into_encoded_bytes())
}
