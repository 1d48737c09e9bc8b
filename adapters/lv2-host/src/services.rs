//! All that an instance's features point to.
//!
//! The plugin keeps those pointers, so each part is in an `Arc`: moving a `Box` would end their validity.

use std::sync::{Arc, LazyLock};

use lv2_core::extend::uri;
use lv2_core::sys;

use crate::control_changes::ControlChanges;
use crate::extensions::{Counter, MIDNAM_UPDATE, QUEUE_DRAW};
use crate::log::Log;
use crate::paths::Project;
use crate::state::raw_bytes::RawBytes;
use crate::{CONTROL_CHANGE, Config, Feature, Kind, PortInfo, TYPES, URIDS, Worker, data, options};

/// The host's side of each feature. It outlives the plugin.
pub(crate) struct Services {
    pub(crate) log: Arc<Log>,
    log_feature: sys::LV2_Log_Log,
    pub(crate) worker: Arc<Worker>,
    pub(crate) project: Arc<Project>,
    pub(crate) raw_bytes: Option<RawBytes>,
    pub(crate) control_changes: Arc<ControlChanges>,
    pub(crate) redraws: Arc<Counter>,
    pub(crate) name_updates: Arc<Counter>,
    pub(crate) config: Config,
}

// SAFETY: the log feature never changes and points to `log`, and each other part is `Send` and `Sync`.
unsafe impl Send for Services {}
// SAFETY: as for `Send`.
unsafe impl Sync for Services {}

impl Services {
    pub(crate) fn new(config: &Config, ports: &[PortInfo]) -> Arc<Self> {
        let is_control = |it: &PortInfo| it.kind == Kind::Control && it.is_input;
        let log = Arc::new(Log::new(config));
        // A cycle must not be the first to use them.
        LazyLock::force(&TYPES);
        Arc::new(Self {
            log_feature: log.feature(),
            log,
            worker: Worker::new(config),
            project: Project::new(config),
            raw_bytes: config.has_raw_state.then(RawBytes::default),
            control_changes: ControlChanges::new(ports.iter().map(is_control)),
            redraws: Counter::new(),
            name_updates: Counter::new(),
            config: config.clone(),
        })
    }

    /// The features for `instantiate`, including those that the host withholds.
    pub(crate) fn for_instantiation(&self, options: &options::List) -> Vec<Feature<'static>> {
        let mut features = vec![
            (uri(sys::LV2_URID__map), data(URIDS.as_map().as_raw())),
            (uri(sys::LV2_URID__unmap), data(URIDS.as_unmap().as_raw())),
            (uri(sys::LV2_LOG__log), data(&self.log_feature)),
            (uri(sys::LV2_WORKER__schedule), data(&self.worker.in_run)),
            (uri(sys::LV2_OPTIONS__options), data(&options.options[..])),
            (CONTROL_CHANGE, data(&*self.control_changes)),
            (QUEUE_DRAW, data(&*self.redraws)),
            (MIDNAM_UPDATE, data(&*self.name_updates)),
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
        features.retain(|it| self.config.offers(it.0));
        features
    }
}
