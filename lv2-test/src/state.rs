//! Saving and restoring.

use std::ffi::c_void;
use std::marker::PhantomData;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::{fmt, panic, ptr, thread};

use lv2_atom::Atom;
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Handle, LV2_State_Interface, LV2_State_Status};
use lv2_urid::Urid;

use crate::description::Description;
use crate::host::data;
use crate::paths::Project;
use crate::urids::{TYPES, uri_of};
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
        self.state_thread().save()
    }

    /// Restores a state, which may come from another instance.
    ///
    /// # Panics
    /// If the plugin says that it failed.
    #[track_caller]
    pub fn restore(&mut self, state: &SavedState) -> &mut Self {
        self.state_thread().restore(state);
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
        // It does not borrow `self`, but the scope ends before `self` can.
        let mut state = self.state_thread();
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

    pub(crate) fn state_thread<'a>(&self) -> StateThread<'a> {
        StateThread {
            plugin: self.raw.handle,
            // SAFETY: this URI's data is an `LV2_State_Interface`.
            interface: unsafe { self.raw.interface(uri(sys::LV2_STATE__interface)) },
            project: &*self.services.project,
            schedule: data(&self.services.worker.feature),
            description: self.description.clone(),
            lifetime: PhantomData,
        }
    }
}

/// Saves and restores a plugin that is running. See [`Instance::run_while`].
pub struct StateThread<'a> {
    plugin: LV2_Handle,
    interface: Option<&'static LV2_State_Interface>,
    project: *const Project,
    schedule: *mut c_void,
    description: Arc<Description>,
    lifetime: PhantomData<&'a mut &'a ()>,
}

// SAFETY: the SDK's `save` and `restore` may run on any thread, and a project changes only an atomic.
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
        // SAFETY: this is used only while its instance lives.
        let lent = unsafe { &(*self.project).lent };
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
        let mut state = SavedState {
            description: self.description.clone(),
            values: Default::default(),
        };
        if let Some(save) = self.interface.and_then(|it| it.save) {
            let handle = ptr::from_mut(&mut state).cast();
            // SAFETY: the instance is live, and `store` takes this handle.
            self.call(|features| unsafe { save(self.plugin, Some(store), handle, POD, features) })?;
        }
        Ok(state)
    }

    pub(crate) fn try_restore(&mut self, state: &SavedState) -> Result<(), String> {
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
        // SAFETY: this is used only while its instance lives.
        let project = unsafe { &*self.project };
        match project.with_features(self.schedule, function) {
            SUCCESS => Ok(()),
            status => Err(format!("failed with status {status}")),
        }
    }
}

impl fmt::Debug for StateThread<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("StateThread")
            .finish_non_exhaustive()
    }
}

unsafe extern "C" fn store(
    handle: *mut c_void,
    key: u32,
    value: *const c_void,
    size: usize,
    kind: u32,
    flags: u32,
) -> LV2_State_Status {
    let (Some(key), Some(kind), 1..) = (uri_of(key), Urid::new(kind), size) else {
        return sys::LV2_State_Status_LV2_STATE_ERR_BAD_TYPE;
    };
    if flags & POD == 0 {
        return sys::LV2_State_Status_LV2_STATE_ERR_BAD_FLAGS;
    }
    // SAFETY: the handle is that of `save`, and by the spec the value has `size` bytes.
    let (state, body) = unsafe {
        (
            &mut *handle.cast::<SavedState>(),
            std::slice::from_raw_parts(value.cast(), size),
        )
    };
    match state
        .values
        .insert(key.into(), Atom::new(Some(kind), body, &TYPES).into())
    {
        None => SUCCESS,
        Some(_) => sys::LV2_State_Status_LV2_STATE_ERR_UNKNOWN,
    }
}

unsafe extern "C" fn retrieve(
    handle: *mut c_void,
    key: u32,
    size: *mut usize,
    kind: *mut u32,
    flags: *mut u32,
) -> *const c_void {
    // SAFETY: the handle is that of `restore`.
    let state = unsafe { &*handle.cast::<SavedState>() };
    let Some(value) = uri_of(key).and_then(|key| state.values.get(key)) else {
        return ptr::null();
    };
    // SAFETY: by the spec each is null or a place for the answer.
    let (size, kind, flags) = unsafe { (size.as_mut(), kind.as_mut(), flags.as_mut()) };
    size.into_iter().for_each(|size| *size = value.body().len());
    kind.into_iter()
        .for_each(|kind| *kind = value.type_urid().map_or(0, Urid::get));
    flags.into_iter().for_each(|flags| *flags = POD);
    value.body().as_ptr().cast()
}
