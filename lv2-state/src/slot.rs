//! Lets a field of any type be saved and restored.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::rc::Rc;

use lv2_core::__private::Contained;
use lv2_core::extend::{Declaration, Setup, uri};
use lv2_core::{Error, sys};
use lv2_urid::{Map, Urids};

use crate::exchange::{self, AudioSide, SaveSide};
use crate::format::Format;
use crate::interface::{Call, INTERFACE};
use crate::paths::{self, Paths};
use crate::{Retrieve, Store};

/// For extensions: how a field is saved and restored. No method is called on the audio thread.
///
/// A field may use any number of keys. [`Slot`] has an example.
pub trait Stored: Send + Sync + 'static {
    /// A copy of the field's value, from which a save is made.
    type Snapshot: Send + 'static;
    /// What a restore hands to the audio thread.
    type Restored: Send + 'static;

    /// Makes an empty snapshot, with enough memory that [`Slot::end`] can fill it without
    /// allocating.
    fn blank(&self) -> Self::Snapshot;

    /// Writes a snapshot to the host's state. An error is logged, and the other fields are still
    /// saved.
    fn save(&self, snapshot: &Self::Snapshot, store: &Store) -> Result<(), Error>;

    /// Reads the field's value from the host's state, or makes the default if it is missing or
    /// unusable. It returns the value twice: as a snapshot, which saves use until the field next
    /// changes, and in the form that the audio thread gets. This may run at the same time as `run`.
    ///
    /// If a partial preset has none of the keys that this retrieves, the result is dropped and the
    /// field stays as it is.
    fn restore(&self, retrieve: &Retrieve) -> (Self::Snapshot, Self::Restored);
}

/// For extensions: connects a field to the plugin's saved state. It passes snapshots from the audio
/// thread to saves, and restored values the other way. Keep it in the field's link, and call its
/// `begin` and `end` from the field's own in every cycle.
///
/// ```
/// use lv2_sdk::extend::{Cycle, Description, Field, Marker, Setup};
/// use lv2_sdk::keys::NoKeys;
/// use lv2_sdk::state::{Retrieve, Slot, Store, Stored};
/// use lv2_sdk::urid::{Map, Urid};
/// use lv2_sdk::Error;
///
/// /// Counts the frames of a project's whole life.
/// struct Odometer(i64);
///
/// struct Key(Urid);
///
/// impl Stored for Key {
///     type Snapshot = i64;
///     type Restored = i64;
///
///     fn blank(&self) -> i64 {
///         0
///     }
///
///     fn save(&self, frames: &i64, store: &Store) -> Result<(), Error> {
///         store.store(self.0, |writer| writer.write(frames))
///     }
///
///     fn restore(&self, retrieve: &Retrieve) -> (i64, i64) {
///         let frames = retrieve.retrieve(self.0).and_then(|saved| {
///             let frames = saved.as_atom(retrieve.types()).read();
///             frames.map_err(|error| retrieve.log_default(error)).ok()
///         });
///         (frames.unwrap_or(0), frames.unwrap_or(0))
///     }
/// }
///
/// // SAFETY: it has no port.
/// unsafe impl Field for Odometer {
///     type Keys = NoKeys;
///     type Link = Slot<Key>;
///     type Io<'a> = ();
///
///     const KEYS: NoKeys = NoKeys::NEW;
///     const DESCRIPTION: &'static Description =
///         &Description::resource(&[]).declares(&[Slot::<Key>::DECLARATION]);
///     const MARKER: Marker = Marker::State;
///
///     fn new(_: &NoKeys, setup: &mut Setup) -> Result<(Self, Slot<Key>), Error> {
///         let key = Map::of(setup.host())?.map(&setup.entry().uri().unwrap())?;
///         let (slot, frames) = Slot::new(setup, Key(key))?;
///         Ok((Self(frames), slot))
///     }
///
///     fn begin(&mut self, slot: &mut Slot<Key>, _: Cycle) {
///         slot.begin(|frames| self.0 = *frames);
///     }
///
///     fn lend(_: &mut Slot<Key>, _: Cycle) {}
///
///     fn end(&mut self, slot: &mut Slot<Key>, cycle: Cycle) {
///         self.0 += cycle.frames() as i64;
///         slot.end(true, |snapshot| *snapshot = self.0);
///     }
/// }
/// ```
pub struct Slot<S> {
    audio_side: Rc<RefCell<AudioSide>>,
    place: usize,
    /// The number of the last cycle, or round of `record_edits` calls, that this slot took part in.
    cycle: u64,
    /// The number of the last restore that the field has taken.
    restore: u64,
    /// How many times the field has changed in its life.
    changes: u64,
    /// Whether the field has changed since the last restore that it took.
    has_changed: bool,
    stored: PhantomData<fn() -> S>,
}

lv2_core::__opaque_debug!(Slot<S> where S);

impl<S: Stored> Slot<S> {
    /// The features and the interface that a field with a slot must declare in its description.
    pub const DECLARATION: Declaration = Declaration::all(&[
        Map::REQUIRED,
        Declaration::interface(uri(sys::LV2_STATE__interface), INTERFACE),
        Declaration::optional_feature(uri(sys::LV2_STATE__threadSafeRestore)),
        Declaration::optional_feature(paths::MAP),
        Declaration::optional_feature(paths::MAKE),
        Declaration::optional_feature(paths::FREE),
    ]);

    /// Makes a slot. It also returns the field's first value, which is what `stored` restores from
    /// an empty state.
    pub fn new(setup: &mut Setup, stored: S) -> Result<(Self, S::Restored), Error> {
        let audio_side = setup.local(|setup| {
            let (save_side, audio_side) = exchange::new(Format::map(Map::of(setup.host())?)?);
            setup.shared(|_| Ok(save_side))?;
            Ok(RefCell::new(audio_side))
        })?;
        let (host, field) = (setup.host(), &setup.entry().path());
        let save_side: &SaveSide = host.shared().expect("both sides are made together");
        let call = Call {
            host,
            format: &save_side.format,
            paths: Paths::of(host),
            handle: std::ptr::null_mut(),
        };
        let (default, first) = stored.restore(&Retrieve::new(call, None, field, false));
        let place = save_side.saved_fields().add(
            &mut audio_side.borrow_mut(),
            setup.entry(),
            stored,
            default,
        );
        let slot = Self {
            audio_side,
            place,
            cycle: 0,
            restore: 1,
            changes: 0,
            has_changed: false,
            stored: PhantomData,
        };
        Ok((slot, first))
    }

    /// Does what [`begin`](Self::begin) does, from the field's `activate`. That lets the plugin's
    /// own `activate` see a value that was restored before it.
    pub fn activate(&mut self, take: impl FnOnce(&mut S::Restored)) {
        self.audio_side.borrow_mut().deliveries.update();
        self.receive(take);
    }

    /// Starts a cycle, and calls `take` with the restored value if there is a new one. Swap the
    /// value out of the argument: whatever you leave there is dropped off the audio thread.
    #[inline]
    pub fn begin(&mut self, take: impl FnOnce(&mut S::Restored)) {
        let mut audio_side = self.audio_side.borrow_mut();
        // Only the first slot of a cycle checks for a restore, so that all slots see the same one.
        // A slot in an `Option` may have missed its `end`, so a slot's second `begin` starts a
        // cycle too.
        if audio_side.open_slots == 0 || self.cycle == audio_side.cycle {
            (audio_side.cycle, audio_side.open_slots) = (audio_side.cycle + 1, 0);
            audio_side.deliveries.update();
        }
        audio_side.open_slots += 1;
        self.cycle = audio_side.cycle;
        drop(audio_side);
        self.receive(take);
    }

    #[inline]
    fn receive(&mut self, take: impl FnOnce(&mut S::Restored)) {
        let mut audio_side = self.audio_side.borrow_mut();
        if let Some(delivered) = audio_side.deliveries.output_buffer_mut().get(self.place)
            && delivered.restore > self.restore
            && let Some(mut erased) = delivered.value.take()
        {
            (self.restore, self.has_changed) = (delivered.restore, false);
            if let Some(value) = erased.downcast_mut::<Contained<S::Restored>>() {
                take(value);
            }
            delivered.value.store(Some(erased));
        }
    }

    /// Ends a cycle. `has_changed` says whether the plugin changed the value in it; taking a
    /// restored value is not a change. After a change, `copy` is called to fill a snapshot with the
    /// value. It is called again in a few later cycles, since there are several snapshots.
    #[inline]
    pub fn end(&mut self, has_changed: bool, copy: impl FnOnce(&mut S::Snapshot)) {
        self.update_snapshot(has_changed, copy);
        let audio_side = &mut *self.audio_side.borrow_mut();
        audio_side.open_slots = audio_side.open_slots.saturating_sub(1);
        if audio_side.open_slots == 0 && std::mem::take(&mut audio_side.has_changes) {
            audio_side.snapshots.publish();
        }
    }

    /// Does what [`end`](Self::end) does, for changes that were made outside a cycle. Call it from
    /// [`Field::record_edits`](lv2_core::extend::Field::record_edits).
    ///
    /// A save sees these edits at once if every slot of the plugin gets this call, and otherwise
    /// after the next cycle.
    pub fn record_edits(&mut self, has_changed: bool, copy: impl FnOnce(&mut S::Snapshot)) {
        self.update_snapshot(has_changed, copy);
        let audio_side = &mut *self.audio_side.borrow_mut();
        // As in `begin`, a slot that is called a second time starts a new round.
        if self.cycle == audio_side.cycle {
            (audio_side.cycle, audio_side.recorded_slots) = (audio_side.cycle + 1, 0);
        }
        (self.cycle, audio_side.recorded_slots) = (audio_side.cycle, audio_side.recorded_slots + 1);
        if audio_side.recorded_slots == audio_side.snapshots.input_buffer_mut().len()
            && std::mem::take(&mut audio_side.has_changes)
        {
            audio_side.snapshots.publish();
        }
    }

    #[inline]
    fn update_snapshot(&mut self, has_changed: bool, copy: impl FnOnce(&mut S::Snapshot)) {
        let audio_side = &mut *self.audio_side.borrow_mut();
        self.changes += u64::from(has_changed);
        self.has_changed |= has_changed;
        audio_side.has_changes |= has_changed;
        let snapshot = &mut audio_side.snapshots.input_buffer_mut()[self.place];
        if self.has_changed
            && snapshot.changes != self.changes
            && let Some(value) = snapshot.value.downcast_mut::<Contained<S::Snapshot>>()
        {
            copy(value);
            (snapshot.restore, snapshot.changes) = (self.restore, self.changes);
        }
    }
}
