//! The way of a value from the host's `set` to its field.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use lv2_atom::{Atom, FromAtom, Types};
use lv2_core::__private::{Contained, lock};
use lv2_core::Error;
use lv2_core::extend::Setup;
use lv2_urid::{Map, Urids};

use crate::Options;
use crate::interface::{Entry, Registry};
use crate::list::convert;

pub struct Slot<T> {
    is_new: AtomicBool,
    /// The new value, or else the one that it replaced, which the audio thread must not free.
    value: Mutex<Contained<Option<T>>>,
}

impl<T: for<'a> FromAtom<'a> + Send + 'static> Slot<T> {
    /// Follows the option with this URI, starting from the value given at instantiation, if any.
    pub(crate) fn follow(uri: &str, setup: &mut Setup) -> Result<Arc<Self>, Error> {
        let slot = Arc::new(Self {
            is_new: AtomicBool::new(false),
            value: Mutex::new(Contained::new(None)),
        });
        // Without a map the host has no way to name an option.
        let Ok(map) = Map::of(setup.host()) else {
            return Ok(slot);
        };
        let (key, types, urids) = (map.map(uri)?, Types::map(map)?, T::Urids::map(map)?);
        let registry = setup.shared(|_| {
            Ok(Registry {
                types,
                entries: Mutex::default(),
            })
        })?;

        let receiver = slot.clone();
        let offer = Box::new(move |atom: Atom| {
            convert(atom, &urids)
                .map(|value| receiver.put(value))
                .is_some()
        });
        let mut entry = Entry {
            key,
            offer,
            current: None,
        };
        if let Some(list) = setup.host().feature(Options::URI) {
            // SAFETY: that is the data of this feature, and instantiation is not over.
            let options = unsafe { Options::from_raw(list.as_ptr()) };
            options
                .values(key, &registry.types)
                .any(|atom| entry.set(atom));
        }
        lock(&registry.entries).push(entry);
        Ok(slot)
    }

    fn put(&self, value: T) {
        let mut slot = lock(&self.value);
        *slot = Contained::new(Some(value));
        self.is_new.store(true, Ordering::Release);
    }

    /// Swaps a new value, if there is one, into `field`.
    #[inline]
    pub(crate) fn update(&self, field: &mut Option<T>) {
        // The spec never lets `set` overlap `run`. Should a host do so, the value waits a cycle.
        if self.is_new.load(Ordering::Acquire)
            && let Ok(mut value) = self.value.try_lock()
        {
            self.is_new.store(false, Ordering::Relaxed);
            std::mem::swap(&mut **value, field);
        }
    }
}
