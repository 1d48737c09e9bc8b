//! How values pass between the audio thread and `save` and `restore`: a triple buffer each way,
//! whose contents are all fields together.
//!
//! Restores are numbered, from 1 for the defaults. A snapshot says under which number its field
//! changed. If that is not the latest, the audio thread has not changed the field since the last
//! restore, or has not even seen that, and a save takes the restored value instead.

use std::any::Any;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lv2_core::__private::Contained;
use lv2_core::Error;

use crate::format::Format;
use crate::triple_buffer::{self, Input, Output};
use crate::{Retrieve, Store, Stored};

/// A [`Contained`] value of any type.
pub(crate) type Erased = Box<dyn Any + Send>;

fn erase<T: Send + 'static>(value: T) -> Erased {
    Box::new(Contained::new(value))
}

/// [`Stored`] without its types.
pub(crate) trait AnyStored: Send + Sync {
    fn save(&self, snapshot: &dyn Any, store: &Store) -> Result<(), Error>;
    fn restore(&self, retrieve: &Retrieve) -> (Erased, Erased);
}

impl<S: Stored> AnyStored for Contained<S> {
    fn save(&self, snapshot: &dyn Any, store: &Store) -> Result<(), Error> {
        let snapshot = snapshot
            .downcast_ref::<Contained<S::Snapshot>>()
            .expect("it is this field's snapshot");
        S::save(self, snapshot, store)
    }

    fn restore(&self, retrieve: &Retrieve) -> (Erased, Erased) {
        let (snapshot, restored) = S::restore(self, retrieve);
        (erase(snapshot), erase(restored))
    }
}

/// One field in one of the three buffers that `save` reads.
pub(crate) struct Snapshot {
    pub(crate) value: Erased,
    /// The number of the restore that it follows, and how many changes the field has ever had.
    pub(crate) restore: u64,
    pub(crate) changes: u64,
}

/// What a restore hands each field.
#[derive(Default)]
pub(crate) struct Delivery {
    pub(crate) restore: u64,
    pub(crate) values: Vec<Erased>,
}

/// The side of `save` and `restore`. The audio thread never takes its lock.
pub(crate) struct Archive {
    pub(crate) format: Format,
    shelves: Mutex<Shelves>,
}

pub(crate) struct Shelves {
    /// Each field, with its name for messages.
    pub(crate) fields: Vec<(Arc<str>, Arc<dyn AnyStored>)>,
    restored: Delivery,
    snapshots: Output<Vec<Snapshot>>,
    deliveries: Input<Delivery>,
}

/// The side of the audio thread.
pub(crate) struct Desk {
    pub(crate) snapshots: Input<Vec<Snapshot>>,
    pub(crate) deliveries: Output<Delivery>,
    pub(crate) cycle: u64,
    /// How many slots have yet to end this cycle, and whether any has changed in it.
    pub(crate) open_slots: usize,
    pub(crate) has_changes: bool,
}

pub(crate) fn new(format: Format) -> (Archive, Desk) {
    let (snapshots_in, snapshots) = triple_buffer::new();
    let (deliveries, deliveries_out) = triple_buffer::new();
    let restored = Delivery {
        restore: 1,
        values: Vec::new(),
    };
    let shelves = Mutex::new(Shelves {
        fields: Vec::new(),
        restored,
        snapshots,
        deliveries,
    });
    let desk = Desk {
        snapshots: snapshots_in,
        deliveries: deliveries_out,
        cycle: 0,
        open_slots: 0,
        has_changes: false,
    };
    (Archive { format, shelves }, desk)
}

impl Archive {
    pub(crate) fn shelves(&self) -> MutexGuard<'_, Shelves> {
        self.shelves.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Shelves {
    /// Adds a field at instantiation, and returns its place.
    pub(crate) fn add<S: Stored>(
        &mut self,
        desk: &mut Desk,
        name: &str,
        stored: S,
        default: S::Snapshot,
    ) -> usize {
        let blank = || Snapshot {
            value: erase(stored.blank()),
            restore: 0,
            changes: 0,
        };
        // Publishing swaps the input buffer for the middle one, so this reaches all three.
        desk.snapshots.input_buffer_mut().push(blank());
        desk.snapshots.publish();
        desk.snapshots.input_buffer_mut().push(blank());
        self.snapshots.output_buffer_mut().push(blank());
        self.restored.values.push(erase(default));
        self.fields
            .push((name.into(), Arc::new(Contained::new(stored))));
        self.fields.len() - 1
    }

    /// Visits every field with its value, all from one instant.
    pub(crate) fn each_latest(&mut self, mut visit: impl FnMut(&str, &dyn AnyStored, &dyn Any)) {
        self.snapshots.update();
        let snapshots = self.snapshots.output_buffer_mut().iter();
        let values = snapshots.zip(&self.restored.values);
        for ((name, stored), (snapshot, restored)) in self.fields.iter().zip(values) {
            let is_newer = snapshot.restore == self.restored.restore;
            visit(
                name,
                &**stored,
                if is_newer {
                    &*snapshot.value
                } else {
                    &**restored
                },
            );
        }
    }

    /// Makes these the values of the next save and of the next cycle.
    pub(crate) fn deliver(&mut self, snapshots: Vec<Erased>, values: Vec<Erased>) {
        let restore = self.restored.restore + 1;
        self.restored = Delivery {
            restore,
            values: snapshots,
        };
        *self.deliveries.input_buffer_mut() = Delivery { restore, values };
        self.deliveries.publish();
        // What the audio thread has left there need not wait for the next restore.
        *self.deliveries.input_buffer_mut() = Delivery::default();
    }
}
