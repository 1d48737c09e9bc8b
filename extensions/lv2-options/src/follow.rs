//! Connects a field to an option, so that the values that the host sets reach the field.

use std::sync::Mutex;

use lv2_atom::{Atom, FromAtom, Types};
use lv2_core::__private::lock;
use lv2_core::Error;
use lv2_core::extend::Setup;
use lv2_urid::{Map, Urids};

use crate::Options;
use crate::interface::{Entry, Registry};
use crate::list::convert;
use crate::mailbox::Receiver;

/// Subscribes to the option with this URI. The receiver gets the value that the host gave at
/// instantiation, if any, and each value that it sets later.
pub(crate) fn follow<T>(uri: &str, setup: &mut Setup) -> Result<Receiver<T>, Error>
where
    T: for<'a> FromAtom<'a> + Send + 'static,
{
    let receiver = Receiver::new();
    // Without a URID map, the host has no way to name an option.
    let Ok(map) = Map::of(setup.host()) else {
        return Ok(receiver);
    };
    let (key, types, urids) = (map.map(uri)?, Types::map(map)?, T::Urids::map(map)?);
    let registry = setup.shared(|_| {
        Ok(Registry {
            types,
            entries: Mutex::default(),
        })
    })?;

    let mailbox = receiver.mailbox.clone();
    let offer = Box::new(move |atom: Atom| {
        convert(atom, &urids)
            .map(|value| mailbox.send(value))
            .is_some()
    });
    let mut entry = Entry {
        key,
        offer,
        current: None,
    };
    if let Some(list) = setup.host().feature(Options::URI) {
        // SAFETY: `list` is the data of the options feature, which is valid during instantiation.
        let options = unsafe { Options::from_raw(list.as_ptr()) };
        options
            .values(key, &registry.types)
            .any(|atom| entry.set(atom));
    }
    lock(&registry.entries).push(entry);
    Ok(receiver)
}
