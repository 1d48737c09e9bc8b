//! Atom ports whose buffer holds a single value instead of a sequence of events. Few hosts can
//! connect them.

use std::marker::PhantomData;

use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_urid::{Map, Urids};

use super::AtomKeys;
use super::capacity::Capacity;
use super::description::Ports;
use super::inbox::atom_at;
use crate::layout::{WORD, Word};
use crate::{Payload, Schema, ToAtom, WriteError, Writer};

/// An atom input port that holds a single value of type `T` instead of a sequence of events. Few
/// hosts can connect such a port.
///
/// In `run`, on the audio thread, its field of `io` is an `Option<T>`. That is `None` while the
/// port is unconnected or holds anything but a `T`. The Turtle gives the atom type of `T` as the
/// port's `atom:bufferType`.
///
/// ```
/// # use lv2_sdk::{atom::{ValueIn, ValueOut}, prelude::*};
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:negate")]
/// struct Negate {
///     #[port]
///     input: ValueIn<f64>,
///     #[port]
///     output: ValueOut<f64>,
/// }
///
/// impl Process for Negate {
///     fn run(&mut self, io: Io<Self>) {
///         if let Some(number) = io.input {
///             let _ = io.output.set(-number);
///         }
///     }
/// }
///
/// let mut plugin = lv2_test::Instance::new::<Negate>();
/// plugin.set_atom("input", 2.5_f64).run(64);
/// assert_eq!(plugin.atom::<f64>("output"), Some(-2.5));
/// ```
#[derive(Debug)]
pub struct ValueIn<T>(PhantomData<fn() -> T>);

// SAFETY: the field only reads its one input, and the author borrows that for one call of `run`.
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

/// An atom output port that holds a single value of type `T` instead of a sequence of events. Few
/// hosts can connect such a port.
///
/// In `run`, on the audio thread, its field of `io` is a [`ValueSlot`]. If you set no value during
/// a block, the port holds the null atom. The Turtle gives the atom type of `T` as the port's
/// `atom:bufferType`. See [`ValueIn`] for an example.
#[derive(Debug)]
pub struct ValueOut<T>(PhantomData<fn() -> T>);

pub struct Link<T: Payload> {
    schema: Schema<T>,
    pub(super) room: Capacity,
}

// SAFETY: the field writes only to its one output, and the author borrows that for one call of
// `run`.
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
                room: Capacity::default(),
            },
        ))
    }

    fn activate(&mut self, link: &mut Link<T>) {
        link.room = Capacity::default();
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
            // SAFETY: `begin` measured this output, and nothing else accesses it.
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
            link.room.last_header = header;
        }
    }

    #[inline]
    fn silence(link: &mut Link<T>, cycle: Cycle) {
        let port = cycle.pointer(0).cast::<Word>();
        if !port.is_null() {
            // SAFETY: the pointer is the buffer of this field's output, which has room for a
            // header.
            unsafe {
                if T::FIXED.is_none() {
                    link.room.measure(port, link.schema.types());
                }
                port.write([0; WORD]);
            }
        }
    }
}

/// Sets the value of a [`ValueOut`] port during one call of `run`, on the audio thread. See
/// [`ValueIn`] for an example.
pub struct ValueSlot<'a, T: Payload> {
    buffer: &'a mut [u8],
    schema: &'a Schema<T>,
}

lv2_core::__opaque_debug!(ValueSlot<'_, T> where T: Payload);

impl<T: Payload> ValueSlot<'_, T> {
    /// Writes `value` to the port. If that fails, the port holds the null atom.
    pub fn set(self, value: T::Lent<'_>) -> Result<(), WriteError> {
        self.put(&value)
    }

    pub(super) fn put(self, value: &T::Lent<'_>) -> Result<(), WriteError> {
        let (types, urids) = (self.schema.types(), self.schema.urids());
        if T::FIXED.is_some() {
            // The port's buffer may have no room for the padding that a `Writer` adds, so the atom
            // is written to the stack and then copied.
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
