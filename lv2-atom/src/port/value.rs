//! Ports whose buffer is one atom, rather than a sequence. Few hosts can connect them.

use std::marker::PhantomData;

use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_urid::{Map, Urids};

use super::AtomKeys;
use super::description::Ports;
use super::inbox::atom_at;
use super::room::Room;
use crate::layout::{WORD, Word};
use crate::{Payload, Schema, ToAtom, WriteError, Writer};

/// An input whose `atom:bufferType` is that of `T`.
///
/// In `io` it is an `Option<T>`, which is `None` while the port holds anything else.
#[derive(Debug)]
pub struct ValueIn<T>(PhantomData<fn() -> T>);

// SAFETY: it only reads its one input, and lends that for one piece.
unsafe impl<T: Payload> Field for ValueIn<T> {
    type Keys = AtomKeys;
    type Link = Schema<T>;
    type Io<'a> = Option<T::Lent<'a>>;

    const KEYS: AtomKeys = AtomKeys::new(Direction::Input);
    const DESCRIPTION: &'static Description = &Ports::<T>::value(Direction::Input);

    fn new(_: &'static AtomKeys, setup: &mut Setup) -> Result<(Self, Schema<T>), Error> {
        Ok((Self(PhantomData), Schema::map(Map::of(setup.host())?)?))
    }

    #[inline]
    fn lend<'a>(schema: &'a mut Schema<T>, cycle: Cycle<'a>) -> Self::Io<'a> {
        // SAFETY: the host connects an atom input to a whole atom, for the whole cycle.
        schema
            .read(unsafe { atom_at(cycle.pointer(0), schema.types()) }?)
            .ok()
    }
}

/// An output whose `atom:bufferType` is that of `T`. In `io` it is a [`ValueSlot`].
///
/// In a cycle that sets no value, it holds the null atom.
#[derive(Debug)]
pub struct ValueOut<T>(PhantomData<fn() -> T>);

pub struct Link<T: Payload> {
    schema: Schema<T>,
    pub(super) room: Room,
}

// SAFETY: it writes to its one output, and lends that for one piece.
unsafe impl<T: Payload> Field for ValueOut<T> {
    type Keys = AtomKeys;
    type Link = Link<T>;
    type Io<'a> = ValueSlot<'a, T>;

    const KEYS: AtomKeys = AtomKeys::new(Direction::Output);
    const DESCRIPTION: &'static Description = &Ports::<T>::value(Direction::Output);

    fn new(_: &'static AtomKeys, setup: &mut Setup) -> Result<(Self, Link<T>), Error> {
        let schema = Schema::map(Map::of(setup.host())?)?;
        Ok((
            Self(PhantomData),
            Link {
                schema,
                room: Room::default(),
            },
        ))
    }

    fn activate(&mut self, link: &mut Link<T>) {
        link.room = Room::default();
    }

    #[inline]
    fn begin(&mut self, link: &mut Link<T>, cycle: Cycle) {
        Self::silence(link, cycle);
    }

    #[inline]
    fn lend<'a>(link: &'a mut Link<T>, cycle: Cycle<'a>) -> ValueSlot<'a, T> {
        let port = cycle.pointer(0).cast::<u8>();
        // The host states no capacity for a type of fixed size.
        let size = T::FIXED.map_or(link.room.bytes, |fixed| WORD + fixed.0);
        let buffer = match port.is_null() {
            true => &mut [],
            // SAFETY: `begin` measured this output, and nothing else reaches it.
            false => unsafe { std::slice::from_raw_parts_mut(port, size) },
        };
        ValueSlot {
            buffer,
            schema: &link.schema,
        }
    }

    #[inline]
    fn end(&mut self, link: &mut Link<T>, cycle: Cycle) {
        // SAFETY: a connected output has a header.
        if let Some(&header) = unsafe { cycle.pointer(0).cast::<Word>().as_ref() } {
            link.room.left = header;
        }
    }

    #[inline]
    fn silence(link: &mut Link<T>, cycle: Cycle) {
        let port = cycle.pointer(0).cast::<Word>();
        if !port.is_null() {
            // SAFETY: it is this field's output, and has room for a header.
            unsafe {
                if T::FIXED.is_none() {
                    link.room.measure(port, link.schema.types());
                }
                port.write([0; WORD]);
            }
        }
    }
}

/// The buffer of a [`ValueOut`].
pub struct ValueSlot<'a, T: Payload> {
    buffer: &'a mut [u8],
    schema: &'a Schema<T>,
}

lv2_core::__opaque_debug!(ValueSlot<'_, T> where T: Payload);

impl<T: Payload> ValueSlot<'_, T> {
    /// Puts a value in the port. If that fails, the port holds the null atom.
    pub fn set(self, value: T::Lent<'_>) -> Result<(), WriteError> {
        self.put(&value)
    }

    pub(super) fn put(self, value: &T::Lent<'_>) -> Result<(), WriteError> {
        let (types, urids) = (self.schema.types(), self.schema.urids());
        if T::FIXED.is_some() {
            // The port may end where a writer would pad.
            let mut padded = [0; 2 * WORD];
            let size = value
                .to_atom(Writer::new(&mut padded, types), urids)?
                .verify(padded.as_chunks().0)?
                .size();
            self.buffer
                .get_mut(..size)
                .ok_or(WriteError::NoSpace)?
                .copy_from_slice(&padded[..size]);
            return Ok(());
        }
        let written = value.to_atom(Writer::new(self.buffer, types), urids);
        let written = written.and_then(|it| it.verify(self.buffer.as_chunks().0));
        if let (Err(_), Some(header)) = (&written, self.buffer.first_chunk_mut()) {
            *header = [0; WORD];
        }
        written.map(drop)
    }
}
