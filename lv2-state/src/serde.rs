//! Any serde type as an atom.

use std::io;
use std::ops::{Deref, DerefMut};

use lv2_atom::{Atom, AtomValue, FromAtom, ReadError, ToAtom, WriteError, Writer, Written};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// A serde type, stored as an `atom:Chunk` that holds one CBOR item (RFC 8949).
///
/// Floats keep every bit. The host cannot see paths in it, so keep those in fields of their own.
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
        // Measuring first spares a buffer, since writing an atom never allocates.
        let mut size = Size(0);
        ciborium::into_writer(&self.0, &mut size).map_err(|_| WriteError::Invalid)?;
        let (chunk, mut is_whole) = (writer.types().chunk, false);
        let written = writer.fill(chunk, size.0, |mut body| {
            is_whole = ciborium::into_writer(&self.0, &mut body).is_ok() && body.is_empty();
        })?;
        is_whole.then_some(written).ok_or(WriteError::Invalid)
    }
}

impl<T: DeserializeOwned> FromAtom<'_> for Serde<T> {
    fn from_atom(atom: Atom<'_>, (): &()) -> Result<Self, ReadError> {
        let value = ciborium::from_reader(atom.read::<&[u8]>()?);
        value.map(Self).map_err(|_| ReadError::Invalid)
    }
}

struct Size(usize);

impl io::Write for Size {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
