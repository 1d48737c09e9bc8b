//! How values pass between the audio thread and `save` and `restore`: a triple buffer each way,
//! whose contents are all fields together.
//!
//! Restores are numbered, from 1 for the defaults. A snapshot says under which number its field
//! changed. If that is not the last restore that set the field, the audio thread has not changed it
//! since, or has not even seen that restore, and a save takes the restored value instead.

use std::any::Any;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crossbeam_utils::atomic::AtomicCell;
use lv2_core::__private::Contained;
use lv2_core::Error;
use lv2_core::extend::Entry;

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

/// A field's part of the last restore that set it.
struct Restored {
    snapshot: Erased,
    delivered: Arc<Delivered>,
}

/// What a restore hands one field. It is part of every delivery until a later restore sets the field,
/// so a preset that leaves the field cannot take it away.
pub(crate) struct Delivered {
    pub(crate) restore: u64,
    /// Only the audio thread reaches it. The defaults have none.
    pub(crate) value: AtomicCell<Option<Box<Erased>>>,
}

type Delivery = Vec<Arc<Delivered>>;

impl Restored {
    fn new(restore: u64, snapshot: Erased, value: Option<Erased>) -> Self {
        let value = AtomicCell::new(value.map(Box::new));
        Self {
            snapshot,
            delivered: Arc::new(Delivered { restore, value }),
        }
    }
}

/// A field as `save` and `restore` know it.
#[derive(Clone)]
pub(crate) struct SavedField {
    /// Its path in Rust, for messages.
    pub(crate) name: Arc<str>,
    pub(crate) is_kept_by_presets: bool,
    pub(crate) stored: Arc<dyn AnyStored>,
}

/// The side of `save` and `restore`. The audio thread never takes its lock.
pub(crate) struct SaveSide {
    pub(crate) format: Format,
    saved_fields: Mutex<SavedFields>,
}

pub(crate) struct SavedFields {
    pub(crate) fields: Vec<SavedField>,
    /// The number of the last restore.
    restore: u64,
    restored: Vec<Restored>,
    snapshots: Output<Vec<Snapshot>>,
    deliveries: Input<Delivery>,
}

/// The side of the audio thread.
pub(crate) struct AudioSide {
    pub(crate) snapshots: Input<Vec<Snapshot>>,
    pub(crate) deliveries: Output<Delivery>,
    pub(crate) cycle: u64,
    /// How many slots have yet to end this cycle, and whether any has changed in it.
    pub(crate) open_slots: usize,
    pub(crate) has_changes: bool,
    /// How many slots have recorded their edits since the author's code last ran outside a cycle.
    pub(crate) recorded_slots: usize,
}

pub(crate) fn new(format: Format) -> (SaveSide, AudioSide) {
    let (snapshots_in, snapshots) = triple_buffer::new();
    let (deliveries, deliveries_out) = triple_buffer::new();
    let saved_fields = Mutex::new(SavedFields {
        fields: Vec::new(),
        restore: 1,
        restored: Vec::new(),
        snapshots,
        deliveries,
    });
    let audio_side = AudioSide {
        snapshots: snapshots_in,
        deliveries: deliveries_out,
        cycle: 0,
        open_slots: 0,
        has_changes: false,
        recorded_slots: 0,
    };
    (
        SaveSide {
            format,
            saved_fields,
        },
        audio_side,
    )
}

impl SaveSide {
    pub(crate) fn saved_fields(&self) -> MutexGuard<'_, SavedFields> {
        self.saved_fields
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

impl SavedFields {
    /// Adds a field at instantiation, and returns its place.
    pub(crate) fn add<S: Stored>(
        &mut self,
        audio_side: &mut AudioSide,
        entry: Entry,
        stored: S,
        default: S::Snapshot,
    ) -> usize {
        let blank = || Snapshot {
            value: erase(stored.blank()),
            restore: 0,
            changes: 0,
        };
        // Publishing swaps the input buffer for the middle one, so this reaches all three.
        audio_side.snapshots.input_buffer_mut().push(blank());
        audio_side.snapshots.publish();
        audio_side.snapshots.input_buffer_mut().push(blank());
        self.snapshots.output_buffer_mut().push(blank());
        self.restored.push(Restored::new(1, erase(default), None));
        self.fields.push(SavedField {
            name: entry.path().into(),
            is_kept_by_presets: entry.attributes().__is_kept_by_presets(),
            stored: Arc::new(Contained::new(stored)),
        });
        self.fields.len() - 1
    }

    /// Visits every field with its value, all from one instant.
    pub(crate) fn each_latest(&mut self, mut visit: impl FnMut(&str, &dyn AnyStored, &dyn Any)) {
        self.snapshots.update();
        let values = self
            .snapshots
            .output_buffer_mut()
            .iter()
            .zip(&self.restored);
        for (field, (snapshot, restored)) in self.fields.iter().zip(values) {
            let value = match snapshot.restore == restored.delivered.restore {
                true => &*snapshot.value,
                false => &*restored.snapshot,
            };
            visit(&field.name, &*field.stored, value);
        }
    }

    /// Gives fields a snapshot for the next save and a value for the next cycle. `None` leaves one.
    pub(crate) fn deliver(&mut self, values: Vec<Option<(Erased, Erased)>>) {
        self.restore += 1;
        for (new, restored) in values.into_iter().zip(&mut self.restored) {
            if let Some((snapshot, value)) = new {
                *restored = Restored::new(self.restore, snapshot, Some(value));
            }
        }
        let delivery = self.restored.iter().map(|it| it.delivered.clone());
        *self.deliveries.input_buffer_mut() = delivery.collect();
        self.deliveries.publish();
        // What the audio thread has left there need not wait for the next restore.
        *self.deliveries.input_buffer_mut() = Delivery::new();
    }
}
