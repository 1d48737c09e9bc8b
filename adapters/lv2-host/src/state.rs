//! Saving and restoring a plugin's state.

mod callbacks;
pub(crate) mod raw_bytes;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::{fmt, ptr};

use lv2_atom::AtomBuf;
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Feature, LV2_Handle, LV2_State_Interface, LV2_State_Status};

use self::callbacks::{retrieve, store};
use crate::features::with_list;
use crate::services::Services;
use crate::{Instance, data};

const SUCCESS: LV2_State_Status = sys::LV2_State_Status_LV2_STATE_SUCCESS;
const POD: u32 = sys::LV2_State_Flags::LV2_STATE_IS_POD.0 as _;

/// What a plugin has saved: values by the URIs of their keys.
pub type State = BTreeMap<String, AtomBuf>;

/// The status with which a plugin's `save` or `restore` failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateError(pub LV2_State_Status);

impl fmt::Display for StateError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "failed with status {}", self.0)
    }
}

/// Saves and restores an instance, from any thread. A plugin with no state saves an empty one.
pub struct StateAccess {
    plugin: LV2_Handle,
    interface: Option<&'static LV2_State_Interface>,
    services: Arc<Services>,
}

// SAFETY: the spec ties `save` and `restore` to no thread, and `&mut self` allows one at a time.
unsafe impl Send for StateAccess {}

impl Instance {
    /// Access to the plugin's state, which can go to another thread while this one runs cycles.
    ///
    /// # Safety
    /// During each call of the result, the instance is alive and does no more than run and work.
    /// Unless the plugin has `state:threadSafeRestore`, it does not even that during a restore.
    pub unsafe fn state_access(&self) -> StateAccess {
        StateAccess {
            plugin: self.raw.handle,
            // SAFETY: this URI's data is an `LV2_State_Interface`.
            interface: unsafe { self.raw.interface(uri(sys::LV2_STATE__interface)) },
            services: self.services.clone(),
        }
    }
}

impl StateAccess {
    /// Calls the plugin's `save`.
    pub fn save(&mut self) -> Result<State, StateError> {
        let mut state = State::new();
        if let Some(save) = self.interface.and_then(|it| it.save) {
            let handle = ptr::from_mut(&mut state).cast();
            // SAFETY: the instance is live, and `store` takes this handle.
            self.call(|features| unsafe { save(self.plugin, Some(store), handle, POD, features) })?;
        }
        Ok(match &self.services.raw_bytes {
            Some(kept) => kept.add(state),
            None => state,
        })
    }

    /// Calls the plugin's `restore`, as when a project is opened.
    pub fn restore(&mut self, state: &State) -> Result<(), StateError> {
        if let Some(kept) = &self.services.raw_bytes {
            kept.replace(state.clone());
        }
        self.restore_preset(state)
    }

    /// Like [`restore`](Self::restore), but a host with raw state keeps the keys of earlier saves.
    pub fn restore_preset(&mut self, state: &State) -> Result<(), StateError> {
        let Some(restore) = self.interface.and_then(|it| it.restore) else {
            return Ok(());
        };
        // SAFETY: the instance is live, and `retrieve` only reads through this handle.
        self.call(|list| unsafe { restore(self.plugin, Some(retrieve), data(state), 0, list) })
    }

    /// How many paths the plugin has got from the host and has not yet given to `state:freePath`.
    pub fn unfreed_paths(&self) -> isize {
        self.services.project.unfreed.load(Relaxed)
    }

    fn call(
        &self,
        function: impl FnOnce(*const *const LV2_Feature) -> LV2_State_Status,
    ) -> Result<(), StateError> {
        match with_list(&self.services.for_state(), function) {
            SUCCESS => Ok(()),
            status => Err(StateError(status)),
        }
    }
}
