//! What the host offers a plugin, and starting a plugin with that.

use std::ffi::{CString, NulError};
use std::path::{Path, PathBuf};
use std::ptr;

use lv2_core::extend::descriptor;
use lv2_core::{Error, Process, sys};

use crate::options::List;
use crate::ports::Ports;
use crate::raw::Raw;
use crate::services::Services;
use crate::{Feature, HostOption, Instance, PortInfo, WorkerMode};

/// The settings of a host. The default offers every feature, and suits a real audio thread.
#[derive(Clone, Debug)]
pub struct Config {
    /// The sample rate, in hertz.
    pub sample_rate: f64,
    /// The folder that the plugin is given as its bundle.
    pub bundle: PathBuf,
    /// The folder that saved paths are relative to. Without one, `state:makePath` is not offered.
    pub project: Option<PathBuf>,
    /// The options that are passed at instantiation.
    pub options: Vec<HostOption>,
    /// Whether the host offers any feature at all.
    pub has_features: bool,
    /// The URIs of features that are left out.
    pub withheld: Vec<String>,
    /// The URIs of features that are offered with null data. An empty URI is passed as null.
    pub null_features: Vec<String>,
    /// What the host does with scheduled work, until [`Worker::set_mode`](crate::Worker::set_mode).
    pub worker_mode: WorkerMode,
    /// The bytes of each of the worker's two queues. A message that does not fit is refused.
    pub worker_queue: usize,
    /// Whether saved state is kept as carelessly as Carla keeps it.
    pub has_raw_state: bool,
    /// The spare floats after each signal, and 8-byte words after each atom, which show an overrun.
    pub margin: usize,
    /// Whether the host gives up real-time safety to expose a plugin's faults. It then fills atom
    /// buffers with [`STALE`](crate::STALE) in each cycle, allocates each signal anew so that a
    /// memory checker sees an overrun, and keeps trace lines in the log.
    pub is_testing: bool,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            sample_rate: 48_000.0,
            bundle: PathBuf::new(),
            project: None,
            options: Vec::new(),
            has_features: true,
            withheld: Vec::new(),
            null_features: Vec::new(),
            worker_mode: WorkerMode::Queued,
            worker_queue: 1 << 20,
            has_raw_state: false,
            margin: 0,
            is_testing: false,
        }
    }
}

impl Config {
    pub(crate) fn offers(&self, uri: &str) -> bool {
        self.has_features && !self.withheld.iter().any(|it| it == uri)
    }

    /// Instantiates a plugin that is compiled into this program, and does not activate it.
    pub fn instantiate<P: Process>(&self) -> Result<Instance, Error> {
        let ports = PortInfo::all(P::LAYOUT, self.sample_rate);
        // SAFETY: the descriptor is a constant, and belongs to this layout.
        unsafe { self.start(descriptor::<P>(), ports, &[]) }
    }

    /// Instantiates any plugin, and does not activate it. Each of the `extra` features replaces the
    /// host's own with that URI. The error is the last line that the plugin logged.
    ///
    /// # Safety
    /// The ports are the descriptor's, in index order. The descriptor and the data of each extra
    /// feature outlive the instance.
    pub unsafe fn start(
        &self,
        descriptor: *const sys::LV2_Descriptor,
        ports: Vec<PortInfo>,
        extra: &[Feature],
    ) -> Result<Instance, Error> {
        let services = Services::new(self, &ports);
        // A host need not keep its options after instantiation.
        let options = List::map(&self.options)?;
        let null = self.null_features.iter().map(|it| (&**it, ptr::null_mut()));
        let mut features = Vec::<Feature>::new();
        let usual = services.for_instantiation(&options);
        for feature in null.chain(extra.iter().copied()).chain(usual) {
            if self.offers(feature.0) && features.iter().all(|it| it.0 != feature.0) {
                features.push(feature);
            }
        }
        let bundle = bundle_path(&self.bundle)?;
        // SAFETY: the features point into `services`, which the instance drops after the plugin,
        // and at `options`, which is read only during this call.
        let raw = unsafe { Raw::new(descriptor, self.sample_rate, &bundle, &features) };
        let raw = raw.ok_or_else(|| match services.log.lines().pop() {
            Some((_, line)) => Error::new(line),
            None => Error::new("the plugin did not start; standard error says why"),
        })?;
        // SAFETY: the instance waits for the worker before it drops `raw`.
        unsafe { services.worker.attach(&raw) };
        Ok(Instance {
            raw,
            ports: Ports::new(ports, self),
            services,
        })
    }
}

/// A bundle's folder as lv2core passes it, with a final separator.
pub fn bundle_path(folder: &Path) -> Result<CString, NulError> {
    CString::new(folder.join("").into_os_string().into_encoded_bytes())
}
