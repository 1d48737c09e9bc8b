//! The protocols of atom and audio ports, and of a port in an `Option`.

use std::borrow::Cow;

use lv2_atom::{Atom, AtomIn, AtomOut, Payload, Schema, ValueIn, ValueOut};
use lv2_core::extend::Entry;
use lv2_core::sys::LV2UI_Peak_Data;
use lv2_core::{AudioIn, AudioOut, Error, Mono, Stereo};

use super::{Protocol, Readable, Writable};

macro_rules! atom_ports {
    ($($input:ident, $output:ident: $protocol:ident;)*) => {$(
        impl<T: Payload> Readable for $output<T> {
            const PROTOCOL: Protocol = Protocol::$protocol;
            type Urids = Schema<T>;
            type Value<'a> = T::Lent<'a>;

            fn read<'a>(_: Entry, kept: &'a [u8], schema: &'a Schema<T>) -> Option<T::Lent<'a>> {
                schema.read(Atom::from_bytes(kept, schema.types()).ok()?).ok()
            }
        }

        // SAFETY: the format of both protocols is one whole atom.
        unsafe impl<T: Payload> Writable for $input<T> {
            const PROTOCOL: Protocol = Protocol::$protocol;
            type Urids = Schema<T>;
            type Value<'a> = T::Lent<'a>;

            fn encode(value: T::Lent<'_>, schema: &Schema<T>) -> Result<Vec<u8>, Error> {
                Ok(schema.to_buf(value)?.as_bytes().into())
            }
        }
    )*};
}

atom_ports! {
    AtomIn, AtomOut: EVENT;
    ValueIn, ValueOut: ATOM;
}

/// The peak level of an audio port over a period. A [`Receiver`](crate::Receiver) of an audio field
/// hands these out, in hosts that have [`Protocol::PEAK`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Peak {
    /// The port that was measured. It tells apart the ports of a `Mono` or a `Stereo`.
    pub port: Entry,
    /// When the period began, on a running counter of the host's. Only differences between its
    /// values have a meaning.
    pub period_start: u32,
    /// The length of the period, in the units of `period_start`.
    pub period_size: u32,
    /// The largest absolute value of a sample.
    pub peak: f32,
}

macro_rules! audio_ports {
    ($($field:ty),*) => {$(
        impl Readable for $field {
            const PROTOCOL: Protocol = Protocol::PEAK;
            type Urids = ();
            type Value<'a> = Peak;

            unsafe fn keep(buffer: &[u8]) -> Option<Cow<'_, [u8]>> {
                (buffer.len() == size_of::<LV2UI_Peak_Data>()).then_some(buffer.into())
            }

            fn read(port: Entry, kept: &[u8], (): &()) -> Option<Peak> {
                let [period_start, period_size, peak] = *bytemuck::try_from_bytes(kept).ok()?;
                let peak = f32::from_bits(peak);
                (peak >= 0.0).then_some(Peak { port, period_start, period_size, peak })
            }
        }
    )*};
}

audio_ports!(AudioIn, AudioOut, Mono, Stereo);

impl<F: Readable> Readable for Option<F> {
    const PROTOCOL: Protocol = F::PROTOCOL;
    type Urids = F::Urids;
    type Value<'a> = F::Value<'a>;

    unsafe fn keep(buffer: &[u8]) -> Option<Cow<'_, [u8]>> {
        // SAFETY: the protocol is the same.
        unsafe { F::keep(buffer) }
    }

    fn read<'a>(port: Entry, kept: &'a [u8], urids: &'a F::Urids) -> Option<F::Value<'a>> {
        F::read(port, kept, urids)
    }
}

// SAFETY: the protocol and both functions are those of `F`.
unsafe impl<F: Writable> Writable for Option<F> {
    const PROTOCOL: Protocol = F::PROTOCOL;
    type Urids = F::Urids;
    type Value<'a> = F::Value<'a>;

    fn encode(value: F::Value<'_>, urids: &F::Urids) -> Result<Vec<u8>, Error> {
        F::encode(value, urids)
    }

    fn deliver(kept: &[u8], write: &mut dyn FnMut(&[u8])) {
        F::deliver(kept, write);
    }
}
