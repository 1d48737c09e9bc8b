//! Any serde type as an atom.

use std::ops::{Deref, DerefMut};

use lv2_atom::{Atom, AtomValue, FromAtom, ReadError, ToAtom, WriteError, Writer, Written};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// A wrapper that lets a [`State`](crate::State) hold any serde type. The value is stored as an
/// `atom:Chunk` that holds one CBOR item (RFC 8949).
///
/// Floats keep every bit. The host cannot see paths in it, so keep those in fields of their own.
/// CBOR has one null, so `Some(None)` and `Some(())` come back as `None`.
///
/// The value is normally serialised off the audio thread. But if `run` changes it during a save, as
/// it can with atomics, the audio thread serialises it. So do not put a `Mutex` in it.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// use std::collections::BTreeMap;
///
/// #[derive(Ports)]
/// struct Tuning {
///     #[state]
///     cents: State<Serde<BTreeMap<u8, f32>>>,
/// }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Serde<T>(pub T);

impl<T> Deref for Serde<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Serde<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T> AtomValue for Serde<T> {
    type Urids = ();
}

impl<T: Serialize> ToAtom for Serde<T> {
    fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
        let chunk = writer.types().chunk;
        writer.__fill_up_to(chunk, |mut room| {
            let size = room.len();
            match ciborium::into_writer(&self.0, &mut room) {
                Ok(()) => Ok(size - room.len()),
                Err(ciborium::ser::Error::Io(_)) => Err(WriteError::NoSpace),
                Err(ciborium::ser::Error::Value(_)) => Err(WriteError::Invalid),
            }
        })
    }
}

impl<T: DeserializeOwned> FromAtom<'_> for Serde<T> {
    fn from_atom(atom: Atom<'_>, (): &()) -> Result<Self, ReadError> {
        let value = ciborium::from_reader(atom.read::<&[u8]>()?);
        value.map(Self).map_err(|_| ReadError::Invalid)
    }
}
