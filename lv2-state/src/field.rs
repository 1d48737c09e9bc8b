//! The `#[state]` field.

pub(crate) mod access;
mod hooks;
pub(crate) mod with_default;

use std::cell::Cell;
use std::convert::Infallible;
use std::mem::{replace, swap, take};
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use lv2_atom::{ControlInput, NotifyOutput};
use lv2_core::extend::{Declaration, Setup};
use lv2_core::{Error, Host};
use lv2_urid::{HasUri, Map, Urid, Urids};
use lv2_worker::{Full, JobQueue, Work, Worker};

use crate::edited::Edited;
use crate::interior::CycleWatch;
use crate::old_values::OldValues;
use crate::value::{Key, MakeDefault, Saveable, Snapshot};
use crate::{Slot, StateChanged, StateKeys};

/// The number of snapshots. Each may hold an old value that the worker will have to drop, so that
/// many places in the worker's queue are kept free.
const SNAPSHOTS: usize = 3;

/// A `#[state]` field: a value that is saved with the project. It dereferences to `T`. The
/// attribute takes the keys of [`StateKeys`], and [the crate's front page](crate) has an example.
///
/// The field is used on the audio thread. `run` changes a `Copy` value with
/// [`get_mut`](Self::get_mut), and a value that owns memory with [`replace`](Self::replace). After
/// a change the SDK sends [`StateChanged`] to the host on the plugin's event output. A plugin that
/// has no event output gets one, named `notify`. In a host that does not save state, the field
/// starts from its default each time.
pub struct State<T> {
    /// The value, shared with snapshots. If `edited` holds a value, that one is current instead.
    shared: Arc<T>,
    edited: Edited<T>,
    dropper: Worker<Dropper>,
    is_edited: bool,
    is_restored: bool,
    /// The key that this value was last saved under. It differs from the link's key after the
    /// author has swapped two fields, which counts as a change.
    key: Urid,
}

impl<T> State<T> {
    /// Returns the value for changing in place. In each cycle that calls this, the SDK copies the
    /// value for the next save and tells the host that the project has changed.
    #[inline]
    pub fn get_mut(&mut self) -> &mut T
    where
        T: Copy,
    {
        self.is_edited = true;
        self.edited.get_or_copy(&self.shared)
    }

    /// Replaces the value with one that was allocated off the audio thread, such as a worker's
    /// reply. The old value is dropped by the host's worker, off the audio thread.
    ///
    /// If about a dozen old values are still waiting to be dropped, this fails and returns `value`;
    /// try again in a later cycle. In a host without a worker, old values are never collected, so
    /// every call after the first dozen fails.
    pub fn replace(&mut self, value: Arc<T>) -> Result<(), Full<Arc<T>>>
    where
        T: Send + Sync + 'static,
    {
        if self.dropper.room() <= SNAPSHOTS {
            return Err(Full(value));
        }
        self.edited.clear();
        self.is_edited = true;
        self.dropper.retire(replace(&mut self.shared, value))
    }

    /// Whether the host has restored the value since the previous `run`. It is also true in the
    /// first `run` after `activate`, so it tells you when to recompute what you derive from the
    /// value.
    #[inline]
    pub fn restored(&self) -> bool {
        self.is_restored
    }

    fn take_restored(&mut self, old_values: &mut OldValues, restored: &mut (Arc<T>, OldValues)) {
        swap(&mut self.shared, &mut restored.0);
        swap(old_values, &mut restored.1);
        self.edited.clear();
        (self.is_edited, self.is_restored) = (false, true);
    }
}

impl<T: Saveable> State<T> {
    /// Whether the author has changed the field since the last call.
    #[inline]
    fn take_change(&mut self, link: &Link<T>) -> bool {
        take(&mut self.is_edited) | (replace(&mut self.key, link.key) != link.key)
    }

    /// Makes a snapshot equal to the present value, without allocating or freeing.
    fn fill(&mut self, snapshot: &mut Snapshot<T>, old_values: &mut OldValues) {
        let Snapshot::Value(shared, edited) = snapshot else {
            return;
        };
        edited.copy_from(&self.edited);
        if self.edited.get().is_none()
            && let Some(old) = shared.replace(self.shared.clone())
            && !Arc::ptr_eq(&old, &self.shared)
        {
            old_values.retire(old, &mut self.dropper);
        }
    }
}

impl<T> Deref for State<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.edited.get().unwrap_or(&self.shared)
    }
}

impl<T: std::fmt::Debug> std::fmt::Debug for State<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("State").field(&**self).finish()
    }
}

/// A worker with no jobs. It exists to drop retired values off the audio thread.
struct Dropper;

impl Work for Dropper {
    type Job = Infallible;
    type Reply = Infallible;

    fn work(&mut self, job: Infallible, _: &Host) -> Option<Infallible> {
        Some(job)
    }
}

/// The part of a state field that the author cannot reach.
pub struct Link<T: Saveable> {
    slot: Slot<Key<T>>,
    key: Urid,
    queue: JobQueue<Dropper>,
    old_values: OldValues,
    cycles: Arc<CycleWatch<T>>,
    notify: NotifyOutput,
    state_changed: Urid<StateChanged>,
    /// Whether a change still has to be reported to the host with `StateChanged`.
    is_unannounced: bool,
    announced: Rc<Announced>,
}

/// Whether some state field has sent `StateChanged` in this cycle.
#[derive(Default)]
struct Announced(Cell<bool>);

/// The features, interfaces and ports that a state field needs.
pub const fn declarations<T: Saveable>() -> &'static [Declaration] {
    const {
        &[
            Slot::<Key<T>>::DECLARATION,
            JobQueue::<Dropper>::OPTIONAL,
            NotifyOutput::declare(const { &[ControlInput::supports(StateChanged::URI)] }),
        ]
    }
}

/// Builds a state field and its link.
fn build<T: Saveable>(
    keys: &StateKeys<T>,
    init: MakeDefault<T>,
    setup: &mut Setup,
) -> Result<(State<T>, Link<T>), Error> {
    let stored = Key::new(keys, init, setup)?;
    let key = Map::of(setup.host())?.map(&setup.entry().uri().unwrap_or_default())?;
    let cycles = stored.cycles.clone();
    let (slot, (shared, old_values)) = Slot::new(setup, stored)?;
    // SAFETY: both stay in the link, and the hooks use them as they ask.
    let ((dropper, queue), notify) = unsafe {
        (
            JobQueue::new(setup, Dropper, 16)?,
            NotifyOutput::new(setup)?,
        )
    };
    let link = Link {
        slot,
        key,
        queue,
        old_values,
        cycles,
        notify,
        state_changed: Urids::map(Map::of(setup.host())?)?,
        is_unannounced: false,
        announced: setup.local(|_| Ok(Announced::default()))?,
    };
    Ok((
        State {
            shared,
            edited: Edited::with_room(),
            dropper,
            is_edited: false,
            is_restored: true,
            key,
        },
        link,
    ))
}
