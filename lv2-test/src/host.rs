//! What the host offers a plugin at instantiation.

use std::path::PathBuf;
use std::sync::Arc;

use lv2_core::extend::{Layout, descriptor};
use lv2_core::{Error, Process, sys};
use lv2_host::{Config, PortInfo, WorkerMode};

use crate::Instance;
use crate::names::Names;

/// The settings of a host, for a test that needs others than those of [`Instance::new`]. It can
/// instantiate any number of plugins, on any thread.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:meter")]
/// # struct Meter {
/// #     #[port(range = 0.0..=1e6)]
/// #     rate: ControlOut<f32>,
/// #     #[port]
/// #     audio: Mono,
/// # }
/// # impl Process for Meter {
/// #     fn run(&mut self, io: Io<Self>) {
/// #         self.rate.set(io.sample_rate() as f32);
/// #     }
/// # }
/// let host = lv2_test::TestHost::new().sample_rate(96_000.0).without_features();
/// let mut meter = host.instantiate::<Meter>()?;
/// assert_eq!(meter.run(1).get("rate"), 96_000.0);
/// # Ok::<(), lv2_sdk::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct TestHost {
    pub(crate) config: Config,
}

impl TestHost {
    /// A host at 48 kHz with every feature. Its bundle is the current folder, which under
    /// `cargo test` is the crate's root, so assets are where a plugin expects them.
    ///
    /// The features include KXStudio's request to change a control input. When a plugin makes one,
    /// the host sets the control as that run ends.
    pub fn new() -> Self {
        let config = Config {
            bundle: std::env::current_dir().unwrap_or_default(),
            worker_mode: WorkerMode::AfterRun,
            is_testing: true,
            ..Config::default()
        };
        Self { config }
    }

    /// Sets the sample rate.
    pub fn sample_rate(mut self, sample_rate: f64) -> Self {
        self.config.sample_rate = sample_rate;
        self
    }

    /// Sets the folder that the plugin is given as its bundle, where it looks for its assets.
    pub fn bundle(mut self, folder: impl Into<PathBuf>) -> Self {
        self.config.bundle = folder.into();
        self
    }

    /// Sets the project's folder. Paths inside it are saved relative to it, so a state still works
    /// in a host whose project has moved. Only with a folder does the host offer `state:makePath`.
    pub fn project(mut self, folder: impl Into<PathBuf>) -> Self {
        self.config.project = Some(folder.into());
        self
    }

    /// Keeps saved state as Carla does, which is the least careful way that the spec allows:
    ///
    /// - A value is kept as raw bytes, so the URIDs in it are wrong when the project is opened again.
    /// - No key is ever deleted. A save includes those of earlier saves, and of the last restore.
    /// - A key keeps the type that it first had.
    /// - Text loses the white space at its ends.
    /// - A file outside the [`project`](Self::project) is saved as a link there, named after the file.
    pub fn raw_state(mut self) -> Self {
        self.config.has_raw_state = true;
        self
    }

    /// Offers the feature with this URI, with a null pointer as its data.
    ///
    /// That is right for a feature with no data, such as `bufsz:fixedBlockLength`. For any other it
    /// imitates a fault of lv2file and Ardour. An empty URI is passed as a null pointer too.
    pub fn with_feature(mut self, uri: &str) -> Self {
        self.config.null_features.push(uri.into());
        self
    }

    /// Withholds the feature with this URI.
    pub fn without_feature(mut self, uri: &str) -> Self {
        self.config.withheld.push(uri.into());
        self
    }

    /// Withholds every feature, as lv2apply does.
    pub fn without_features(mut self) -> Self {
        self.config.has_features = false;
        self
    }

    /// Instantiates and activates a plugin. If the plugin refuses to start, the error holds the last
    /// line that it logged.
    pub fn instantiate<P: Process>(&self) -> Result<Instance, Error> {
        // SAFETY: the descriptor is a constant, and belongs to this layout.
        unsafe { self.load(descriptor::<P>(), P::LAYOUT) }
    }

    /// # Safety
    /// The descriptor lasts for ever, and is that of a plugin with this layout.
    pub(crate) unsafe fn load(
        &self,
        descriptor: *const sys::LV2_Descriptor,
        layout: &'static Layout,
    ) -> Result<Instance, Error> {
        let ports = PortInfo::all(layout, self.config.sample_rate);
        let queued = vec![Default::default(); ports.len()];
        // SAFETY: the caller's promise is passed on.
        let mut plugin = unsafe { self.config.start(descriptor, ports, &[]) }?;
        plugin.set_active(true);
        Ok(Instance {
            plugin,
            names: Arc::new(Names::of(layout)),
            bundle: self.config.bundle.clone(),
            queued,
            is_strict: false,
            #[cfg(feature = "editor")]
            sample_rate: self.config.sample_rate,
        })
    }
}

impl Default for TestHost {
    fn default() -> Self {
        Self::new()
    }
}
