//! Keeping a plugin's state as Carla does.

use std::collections::BTreeMap;
use std::sync::Mutex;

use lv2_atom::{Atom, AtomBuf};
use lv2_core::__private::lock;

use crate::TestHost;
use crate::urids::TYPES;

impl TestHost {
    /// Keeps saved state as Carla does, which is the least careful way that the spec allows:
    ///
    /// - A value is kept as raw bytes, so the URIDs in it are wrong when the project is opened again.
    /// - No key is ever deleted. A save includes those of earlier saves, and of the last restore.
    /// - A key keeps the type that it first had.
    /// - Text loses the white space at its ends.
    /// - A file outside the [`project`](Self::project) is saved as a link there, named after the file.
    pub fn raw_state(mut self) -> Self {
        self.has_raw_state = true;
        self
    }
}

/// Every key that one instance has had.
#[derive(Default)]
pub(crate) struct RawBytes(Mutex<BTreeMap<String, AtomBuf>>);

impl RawBytes {
    /// Takes the keys of a save, and returns what a project then holds.
    pub(crate) fn add(&self, saved: BTreeMap<String, AtomBuf>) -> BTreeMap<String, AtomBuf> {
        let mut kept = lock(&self.0);
        for (key, value) in saved {
            let kind = kept.get(&key).unwrap_or(&value).type_urid();
            kept.insert(key, Atom::new(kind, &reopened(&value), &TYPES).into());
        }
        kept.clone()
    }

    pub(crate) fn replace(&self, restored: BTreeMap<String, AtomBuf>) {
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
