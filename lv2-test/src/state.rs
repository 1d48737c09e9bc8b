//! Saving and restoring.

mod callbacks;
pub(crate) mod raw_bytes;

use std::marker::PhantomData;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::{fmt, panic, ptr, thread};

use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Handle, LV2_State_Interface, LV2_State_Status};

use self::callbacks::{retrieve, store};
use crate::description::Description;
use crate::features::{data, with_list};
use crate::services::Services;
use crate::{Instance, SavedState};

const SUCCESS: LV2_State_Status = sys::LV2_State_Status_LV2_STATE_SUCCESS;
const POD: u32 = sys::LV2_State_Flags::LV2_STATE_IS_POD.0 as _;

impl Instance {
    /// Saves the state. That of a plugin without any is empty.
    ///
    /// # Panics
    /// If the plugin says that it failed.
    #[track_caller]
    pub fn save(&mut self) -> SavedState {
        self.state_here().save()
    }

    /// Restores a state, which may come from another instance.
    ///
    /// # Panics
    /// If the plugin says that it failed.
    #[track_caller]
    pub fn restore(&mut self, state: &SavedState) -> &mut Self {
        self.wait_for_work();
        self.state_here().restore(state);
        self
    }

    /// Runs blocks of `frames` without pause, while another thread saves and restores in `body`.
    ///
    /// # Panics
    /// On a [`Fault`](crate::Fault).
    #[track_caller]
    pub fn run_while<T: Send>(
        &mut self,
        frames: usize,
        body: impl FnOnce(&mut StateThread) -> T + Send,
    ) -> T {
        // SAFETY: `body` cannot keep it, the scope waits for `body` even if `run` panics, and the
        // SDK's `save` and `restore` may meet `run` and `work`.
        let mut state = unsafe { self.state_thread() };
        thread::scope(|scope| {
            let other = scope.spawn(|| body(&mut state));
            while !other.is_finished() {
                self.run(frames);
            }
            other
                .join()
                .unwrap_or_else(|payload| panic::resume_unwind(payload))
        })
    }

    pub(crate) fn state_here(&mut self) -> StateThread<'_> {
        // SAFETY: it borrows the instance, so nothing else calls the plugin but its worker.
        unsafe { self.state_thread() }
    }

    /// # Safety
    /// While the result is in use, the instance lives and does no more than run.
    pub(crate) unsafe fn state_thread<'a>(&self) -> StateThread<'a> {
        StateThread {
            plugin: self.raw.handle,
            // SAFETY: this URI's data is an `LV2_State_Interface`.
            interface: unsafe { self.raw.interface(uri(sys::LV2_STATE__interface)) },
            services: self.services.clone(),
            description: self.description.clone(),
            lifetime: PhantomData,
        }
    }
}

/// Saves and restores a plugin that is running. See [`Instance::run_while`].
pub struct StateThread<'a> {
    plugin: LV2_Handle,
    interface: Option<&'static LV2_State_Interface>,
    services: Arc<Services>,
    description: Arc<Description>,
    /// Invariant, so that those of two instances cannot be swapped.
    lifetime: PhantomData<&'a mut &'a ()>,
}

// SAFETY: the spec ties `save` and `restore` to no thread, and `&mut self` allows one at a time.
unsafe impl Send for StateThread<'_> {}

impl StateThread<'_> {
    /// As [`Instance::save`].
    #[track_caller]
    pub fn save(&mut self) -> SavedState {
        self.strictly("save", Self::try_save)
    }

    /// As [`Instance::restore`].
    #[track_caller]
    pub fn restore(&mut self, state: &SavedState) {
        self.strictly("restore", |thread| thread.try_restore(state));
    }

    #[track_caller]
    fn strictly<T>(&mut self, name: &str, call: impl FnOnce(&mut Self) -> Result<T, String>) -> T {
        let project = self.services.project.clone();
        let lent = &project.lent;
        let before = lent.load(Relaxed);
        let result = match call(self) {
            Ok(result) => result,
            Err(failure) => panic!("the plugin's `{name}` {failure}"),
        };
        // A worker may hold one path of its own for a moment.
        let mut counts = (0..1000)
            .map(|_| lent.load(Relaxed))
            .inspect(|_| thread::yield_now());
        assert!(
            counts.any(|it| it <= before),
            "the plugin's `{name}` did not free a path"
        );
        result
    }

    pub(crate) fn try_save(&mut self) -> Result<SavedState, String> {
        let mut state = SavedState::new(self.description.clone(), Default::default());
        if let Some(save) = self.interface.and_then(|it| it.save) {
            let handle = ptr::from_mut(&mut state).cast();
            // SAFETY: the instance is live, and `store` takes this handle.
            self.call(|features| unsafe { save(self.plugin, Some(store), handle, POD, features) })?;
        }
        if let Some(kept) = &self.services.raw_bytes {
            state.values = kept.add(state.values);
        }
        Ok(state)
    }

    pub(crate) fn try_restore(&mut self, state: &SavedState) -> Result<(), String> {
        if let Some(kept) = &self.services.raw_bytes {
            kept.replace(state.values.clone());
        }
        self.call_restore(state)
    }

    /// A preset is no project, so it leaves the keys that the host keeps.
    #[track_caller]
    pub(crate) fn restore_preset(&mut self, preset: &SavedState) {
        self.strictly("restore", |thread| thread.call_restore(preset));
    }

    fn call_restore(&mut self, state: &SavedState) -> Result<(), String> {
        let Some(restore) = self.interface.and_then(|it| it.restore) else {
            return Ok(());
        };
        // SAFETY: the instance is live, and `retrieve` only reads through this handle.
        self.call(|features| unsafe {
            restore(self.plugin, Some(retrieve), data(state), 0, features)
        })
    }

    fn call(
        &self,
        function: impl FnOnce(*const *const sys::LV2_Feature) -> LV2_State_Status,
    ) -> Result<(), String> {
        match with_list(&self.services.for_state(), function) {
            SUCCESS => Ok(()),
            status => Err(failure(status)),
        }
    }
}

pub(crate) fn failure(status: LV2_State_Status) -> String {
    format!("failed with status {status}")
}

impl fmt::Debug for StateThread<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("StateThread")
            .finish_non_exhaustive()
    }
}
