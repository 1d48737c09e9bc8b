//! Saving and restoring.

use std::marker::PhantomData;
use std::sync::Arc;
use std::{fmt, panic, thread};

use lv2_host::{StateAccess, StateError};

use crate::names::Names;
use crate::{Instance, SavedState};

impl Instance {
    /// Saves the plugin's state. The result is empty if the plugin has none.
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

    /// Calls `body` on another thread, where it can save and restore, and runs blocks of `frames`
    /// on this one until it returns. [`StateThread`] has an example.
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
        // SDK's `save` and `restore` may overlap `run` and `work`.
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
    unsafe fn state_thread<'a>(&self) -> StateThread<'a> {
        StateThread {
            // SAFETY: the caller's promise is passed on, and the SDK's `restore` is thread-safe.
            access: unsafe { self.plugin.state_access() },
            names: self.names.clone(),
            lifetime: PhantomData,
        }
    }
}

/// Saves and restores a plugin from a second thread, while [`Instance::run_while`] runs it.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:counter")]
/// # struct Counter {
/// #     #[state]
/// #     runs: State<i32>,
/// # }
/// # impl Process for Counter {
/// #     fn run(&mut self, _: Io<Self>) {
/// #         *self.runs.get_mut() += 1;
/// #     }
/// # }
/// let mut counter = lv2_test::Instance::new::<Counter>();
/// let [first, second] = counter.run_while(64, |state| [state.save(), state.save()]);
/// assert!(first.get::<i32>("runs") <= second.get("runs"));
/// ```
pub struct StateThread<'a> {
    access: StateAccess,
    names: Arc<Names>,
    /// Invariant, so that a test cannot swap the `StateThread`s of two instances.
    lifetime: PhantomData<&'a mut &'a ()>,
}

// SAFETY: all its fields are `Send`. The API's snapshot has this impl in its explicit form.
unsafe impl Send for StateThread<'_> {}

impl StateThread<'_> {
    /// Saves the state, as [`Instance::save`] does.
    #[track_caller]
    pub fn save(&mut self) -> SavedState {
        SavedState::new(self.names.clone(), self.checked("save", StateAccess::save))
    }

    /// Restores a state, as [`Instance::restore`] does.
    #[track_caller]
    pub fn restore(&mut self, state: &SavedState) {
        self.checked("restore", |it| it.restore(&state.values));
    }

    /// Fails the test if the plugin's function fails, or keeps a path that it should have freed.
    #[track_caller]
    pub(crate) fn checked<T>(
        &mut self,
        name: &str,
        call: impl FnOnce(&mut StateAccess) -> Result<T, StateError>,
    ) -> T {
        let before = self.access.unfreed_paths();
        let result = match call(&mut self.access) {
            Ok(result) => result,
            Err(failure) => panic!("the plugin's `{name}` {failure}"),
        };
        // A worker may hold one path of its own for a moment.
        let mut counts = (0..1000)
            .map(|_| self.access.unfreed_paths())
            .inspect(|_| thread::yield_now());
        assert!(
            counts.any(|it| it <= before),
            "the plugin's `{name}` did not free a path"
        );
        result
    }
}

impl fmt::Debug for StateThread<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("StateThread")
            .finish_non_exhaustive()
    }
}
