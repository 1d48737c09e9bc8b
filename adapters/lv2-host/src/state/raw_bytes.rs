//! Keeping a plugin's state as Carla does. `lv2_test::TestHost::raw_state` lists what that means.

use std::sync::Mutex;

use lv2_atom::{Atom, AtomBuf};
use lv2_core::__private::lock;

use crate::{State, TYPES};

/// Every key that one instance has had.
#[derive(Default)]
pub(crate) struct RawBytes(Mutex<State>);

impl RawBytes {
    /// Takes the keys of a save, and returns what a project then holds.
    pub(crate) fn add(&self, saved: State) -> State {
        let mut kept = lock(&self.0);
        for (key, value) in saved {
            let kind = kept.get(&key).unwrap_or(&value).type_urid();
            kept.insert(key, Atom::new(kind, &reopened(&value), &TYPES).into());
        }
        kept.clone()
    }

    pub(crate) fn replace(&self, restored: State) {
        *lock(&self.0) = restored;
    }
}

/// The body as a later process would see it. All instances here share one table of URIDs, so the
/// first URIDs in the body are changed instead.
fn reopened(value: &AtomBuf) -> Vec<u8> {
    let types = &*TYPES;
    let is = |kinds: &[_]| value.type_urid().is_some_and(|it| kinds.contains(&it));
    if is(&[types.string, types.path]) {
        let text = value.body().split(|byte| *byte == 0).next();
        return text.unwrap_or_default().trim_ascii().into();
    }
    let places: &[usize] = match () {
        () if is(&[types.urid, types.property]) => &[0],
        () if is(&[types.vector, types.sound, types.tuple]) => &[1],
        () if is(&[types.object, types.blank, types.resource]) => &[1, 2],
        () if is(&[types.literal]) => &[0, 1],
        () if is(&[types.sequence]) => &[0, 5],
        () => &[],
    };
    let mut body = value.body().to_vec();
    for &place in places {
        if let Some(urid) = body
            .as_chunks_mut::<4>()
            .0
            .get_mut(place)
            .filter(|it| **it != [0; 4])
        {
            *urid = (!u32::from_ne_bytes(*urid)).to_ne_bytes();
        }
    }
    body
}
