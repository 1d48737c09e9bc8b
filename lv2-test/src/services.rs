//! All that an instance's features point to.
//!
//! The plugin keeps those pointers, so each part is in an `Arc`: moving a `Box` would end their validity.

use std::sync::Arc;

use lv2_core::extend::uri;
use lv2_core::sys;
use lv2_host::{CONTROL_CHANGE, ControlChanges};

use crate::description::{Kind, PortInfo};
use crate::features::{Feature, data};
use crate::log::Lines;
use crate::paths::Project;
use crate::state::raw_bytes::RawBytes;
use crate::urids::URIDS;
use crate::worker::HostWorker;
use crate::{TestHost, options};

/// It outlives the plugin.
pub(crate) struct Services {
    pub(crate) log: Arc<Lines>,
    log_feature: sys::LV2_Log_Log,
    pub(crate) worker: Arc<HostWorker>,
    pub(crate) project: Arc<Project>,
    pub(crate) raw_bytes: Option<RawBytes>,
    pub(crate) changes: Arc<ControlChanges>,
    host: TestHost,
}

// SAFETY: the log feature never changes and points to `log`, and each other part is `Send` and `Sync`.
unsafe impl Send for Services {}
// SAFETY: as for `Send`.
unsafe impl Sync for Services {}

impl Services {
    pub(crate) fn new(host: &TestHost, ports: &[PortInfo]) -> Arc<Self> {
        let is_control = |it: &PortInfo| it.kind == Kind::Control && it.is_input;
        let log = Arc::<Lines>::default();
        Arc::new(Self {
            log_feature: log.feature(),
            log,
            worker: HostWorker::new(),
            project: Project::new(host),
            raw_bytes: host.has_raw_state.then(RawBytes::default),
            changes: ControlChanges::new(ports.iter().map(is_control)),
            host: host.clone(),
        })
    }

    /// The features for `instantiate`, withheld or not.
    pub(crate) fn for_instantiation(&self, options: &options::List) -> Vec<Feature<'static>> {
        let mut features = vec![
            (uri(sys::LV2_URID__map), data(URIDS.as_map().as_raw())),
            (uri(sys::LV2_URID__unmap), data(URIDS.as_unmap().as_raw())),
            (uri(sys::LV2_LOG__log), data(&self.log_feature)),
            (uri(sys::LV2_WORKER__schedule), data(&self.worker.in_run)),
            (uri(sys::LV2_OPTIONS__options), data(&options.options[..])),
            (CONTROL_CHANGE, data(&*self.changes)),
        ];
        features.extend(self.project.lasting_features());
        features
    }

    /// The features for `save` and `restore` that the host offers.
    pub(crate) fn for_state(&self) -> Vec<Feature<'static>> {
        let mut features = vec![
            (uri(sys::LV2_STATE__mapPath), data(&self.project.map)),
            (
                uri(sys::LV2_WORKER__schedule),
                data(&self.worker.in_restore),
            ),
        ];
        features.extend(self.project.lasting_features());
        features.retain(|it| self.host.offers(it.0));
        features
    }
}
