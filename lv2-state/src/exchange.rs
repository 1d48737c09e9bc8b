//! Passes values between the audio thread and the host's `save` and `restore`. There is one triple
//! buffer for each direction, and each buffer holds all saved fields together.
//!
//! Restores are numbered, and number 1 stands for the defaults. Each snapshot records the number of
//! the last restore that its field had taken. If a later restore has set the field, the snapshot is
//! out of date: the audio thread has not changed the field since that restore, or has not seen it
//! yet. A save then uses the restored value in place of the snapshot.

use std::any::Any;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crossbeam_utils::atomic::AtomicCell;
use lv2_core::__private::Contained;
use lv2_core::extend::Entry;
use lv2_core::{Error, Host};
use lv2_triple_buffer::{self as triple_buffer, Input, Output};

use crate::format::Format;
use crate::{Retrieve, Store, Stored};

/// A [`Contained`] value of any type.
pub(crate) type Erased = Box<dyn Any + Send>;

fn erase<T: Send + 'static>(value: T) -> Erased {
    Box::new(Contained::new(value))
}

/// [`Stored`] with its associated types erased, so that all fields fit in one list.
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

/// One field's value, in one of the three buffers that `save` reads.
pub(crate) struct Snapshot {
    pub(crate) value: Erased,
    /// The number of the last restore that the field had taken when this snapshot was made.
    pub(crate) restore: u64,
    /// How many times the field had changed, over its whole life, when this snapshot was made.
    pub(crate) changes: u64,
}

/// The result of the last restore that set a field: a snapshot for saves, and a value for the audio
/// thread.
struct Restored {
    snapshot: Erased,
    delivered: Arc<Delivered>,
}

/// The value that a restore hands to one field on the audio thread. It is included in every
/// delivery until a later restore sets the same field. So it still arrives if a preset that skips
/// the field is restored before the next cycle.
pub(crate) struct Delivered {
    pub(crate) restore: u64,
    /// Only the audio thread touches the value. It is `None` for the defaults, which the field has
    /// from the start.
    pub(crate) value: AtomicCell<Option<Box<Erased>>>,
}

/// What the audio thread gets after a restore: one entry for each saved field.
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
    /// The field's path in Rust, such as `voices[0].name`, for error messages.
    pub(crate) name: Arc<str>,
    pub(crate) is_kept_by_presets: bool,
    pub(crate) stored: Arc<dyn AnyStored>,
}

/// The end of the exchange that `save` and `restore` use. The audio thread never takes its lock.
pub(crate) struct SaveSide {
    pub(crate) format: Format,
    saved_fields: Mutex<SavedFields>,
    pub(crate) restore_count: AtomicU32,
}

/// How many times the host has restored the instance's state. Any thread may ask.
pub fn restore_count(host: &Host) -> u32 {
    host.shared::<SaveSide>()
        .map_or(0, |it| it.restore_count.load(Relaxed))
}

pub(crate) struct SavedFields {
    pub(crate) fields: Vec<SavedField>,
    /// The number of the last restore.
    restore: u64,
    restored: Vec<Restored>,
    snapshots: Output<Vec<Snapshot>>,
    deliveries: Input<Delivery>,
}

/// The end of the exchange that the audio thread uses. All slots of a plugin share it.
pub(crate) struct AudioSide {
    pub(crate) snapshots: Input<Vec<Snapshot>>,
    pub(crate) deliveries: Output<Delivery>,
    pub(crate) cycle: u64,
    /// How many slots have begun this cycle and not yet ended it.
    pub(crate) open_slots: usize,
    /// Whether any field has changed since the snapshots were last published.
    pub(crate) has_changes: bool,
    /// How many slots have had `record_edits` called in the present round of such calls.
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
            restore_count: AtomicU32::new(0),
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
    /// Adds a field at instantiation, and returns its index among the saved fields.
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

    /// Calls `visit` with every field and its latest value. All the values are from the end of one
    /// cycle.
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

    /// Completes a restore. Each field gets a snapshot for the next save and a value for the next
    /// cycle. A field whose entry is `None` stays as it is.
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
        // Free the old values that the audio thread left in this buffer now, and not at the next
        // restore.
        *self.deliveries.input_buffer_mut() = Delivery::new();
    }
}
