//! How the data of each kind of port passes between the host and a UI.

use std::borrow::Cow;

use lv2_atom::{Atom, AtomIn, AtomOut, Payload, Schema, ValueIn, ValueOut};
use lv2_core::extend::{Entry, Field, uri};
use lv2_core::sys::{self, LV2UI_Peak_Data};
use lv2_core::{AudioIn, AudioOut, Error, Mono, Stereo};
use lv2_urid::Urids;

/// A `ui:PortProtocol`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Protocol {
    pub(crate) uri: &'static str,
    pub(crate) port_class: &'static str,
}

impl Protocol {
    /// `ui:floatProtocol`, by which a [`Parameter`](crate::Parameter) follows a control port.
    pub const FLOAT: Self = Self::of(sys::LV2_UI__floatProtocol, sys::LV2_CORE__ControlPort);
    /// `ui:peakProtocol`: the level of an audio port. Few hosts have it.
    pub const PEAK: Self = Self::of(sys::LV2_UI__peakProtocol, sys::LV2_CORE__AudioPort);
    /// `atom:eventTransfer`: the events of a sequence, one by one.
    pub const EVENT: Self = Self::of(sys::LV2_ATOM__eventTransfer, sys::LV2_ATOM__AtomPort);
    /// `atom:atomTransfer`: all that an atom port holds.
    pub const ATOM: Self = Self::of(sys::LV2_ATOM__atomTransfer, sys::LV2_ATOM__AtomPort);

    /// Those that every UI has, and by which it is told of outputs.
    pub(crate) const OF_OUTPUTS: &[Self] = &[Self::FLOAT, Self::EVENT, Self::ATOM];

    /// The protocol with this URI, for ports of the class with that one.
    #[track_caller]
    pub const fn new(uri: &'static str, port_class: &'static str) -> Self {
        crate::keys::check_uris(&[uri, port_class]);
        Self { uri, port_class }
    }

    const fn of(protocol: &'static [u8], port_class: &'static [u8]) -> Self {
        Self::new(uri(protocol), uri(port_class))
    }
}

/// A field whose ports a [`Receiver`](crate::Receiver) can follow. A crate that adds a kind of port
/// implements this to bring it to UIs.
#[diagnostic::on_unimplemented(
    message = "a UI cannot receive from `{Self}`",
    note = "receivers are for atom outputs and audio ports; read a control or a property with `get`"
)]
pub trait Readable: Field {
    /// The protocol of its updates.
    const PROTOCOL: Protocol;
    /// What [`read`](Self::read) needs mapped; often `()`.
    type Urids: Urids + Send + 'static;
    /// One update.
    type Value<'a>;

    /// The bytes to keep of an update, which is read later and perhaps on another thread. A format
    /// that holds pointers follows them here. `None` ignores the update.
    ///
    /// # Safety
    /// `buffer` is what the host has just passed for this protocol. It may have any length.
    unsafe fn keep(buffer: &[u8]) -> Option<Cow<'_, [u8]>> {
        Some(buffer.into())
    }

    /// Reads what was kept, which is aligned to 64 bits. `None` skips the update.
    fn read<'a>(port: Entry, kept: &'a [u8], urids: &'a Self::Urids) -> Option<Self::Value<'a>>;
}

/// A field of one port that a [`Sender`](crate::Sender) can write to.
///
/// # Safety
/// What [`deliver`](Self::deliver) makes of the result of [`encode`](Self::encode) has the format
/// that the protocol defines.
#[diagnostic::on_unimplemented(
    message = "a UI cannot send to `{Self}`",
    note = "senders are for atom inputs; change a control or a property with `set`"
)]
pub unsafe trait Writable: Field {
    /// The protocol of its messages.
    const PROTOCOL: Protocol;
    /// What [`encode`](Self::encode) needs mapped; often `()`.
    type Urids: Urids + Send + 'static;
    /// One message.
    type Value<'a>;

    /// The bytes to keep until the host's UI thread can take the message.
    fn encode(value: Self::Value<'_>, urids: &Self::Urids) -> Result<Vec<u8>, Error>;

    /// Calls `write` with the buffer for the host. A format that holds pointers makes them here.
    /// `kept` is aligned to 64 bits.
    fn deliver(kept: &[u8], write: &mut dyn FnMut(&[u8])) {
        write(kept);
    }
}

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

/// The level of an audio port over some time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Peak {
    /// The port, which tells apart those of a `Mono` or a `Stereo`.
    pub port: Entry,
    /// When the period began, on a counter that means nothing by itself.
    pub period_start: u32,
    /// How long it lasted, on that counter.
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
