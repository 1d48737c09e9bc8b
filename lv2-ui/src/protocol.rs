//! How the data of each kind of port passes between the host and a UI.

mod ports;

use std::borrow::Cow;

use lv2_core::extend::{Entry, Field, uri};
use lv2_core::{Error, sys};
use lv2_urid::Urids;
pub use ports::Peak;

/// A `ui:PortProtocol`: the format in which a port's data passes between the host and a UI. A UI
/// lists those that it needs, besides the ones of controls and atoms, in its key `protocols`:
/// `#[ui(plugin = Amp, protocols = [Protocol::PEAK])]`.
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
    /// `atom:atomTransfer`: the whole content of an atom port, as one atom.
    pub const ATOM: Self = Self::of(sys::LV2_ATOM__atomTransfer, sys::LV2_ATOM__AtomPort);

    /// The protocols that every UI uses without listing them: those of control and atom outputs.
    pub(crate) const OF_OUTPUTS: &[Self] = &[Self::FLOAT, Self::EVENT, Self::ATOM];

    /// Defines the protocol `uri`, which applies to ports of the class `port_class`.
    #[track_caller]
    pub const fn new(uri: &'static str, port_class: &'static str) -> Self {
        check_uris(&[uri, port_class]);
        Self { uri, port_class }
    }

    const fn of(protocol: &'static [u8], port_class: &'static [u8]) -> Self {
        Self::new(uri(protocol), uri(port_class))
    }
}

/// A field whose ports a [`Receiver`](crate::Receiver) can read. A crate that adds a kind of output
/// implements this to make it available to UIs.
#[diagnostic::on_unimplemented(
    message = "a UI cannot receive from `{Self}`",
    note = "receivers are for atom outputs and audio ports; read a control or a property with `get`"
)]
pub trait Readable: Field {
    /// The protocol in which the host sends this field's updates.
    const PROTOCOL: Protocol;
    /// The URIDs that [`read`](Self::read) needs, or `()` if it needs none.
    type Urids: Urids + Send + 'static;
    /// The type in which a receiver hands out one update.
    type Value<'a>;

    /// Returns the bytes to queue for an update, or `None` to ignore it. The update is read later,
    /// and perhaps on another thread, so a format that holds pointers must copy what they point to
    /// here.
    ///
    /// # Safety
    /// `buffer` is what the host has just passed for this protocol. It may have any length.
    unsafe fn keep(buffer: &[u8]) -> Option<Cow<'_, [u8]>> {
        Some(buffer.into())
    }

    /// Decodes the bytes that [`keep`](Self::keep) returned, which are now aligned to 64 bits.
    /// `None` skips the update.
    fn read<'a>(port: Entry, kept: &'a [u8], urids: &'a Self::Urids) -> Option<Self::Value<'a>>;
}

/// A field with one port that a [`Sender`](crate::Sender) can write to. A crate that adds a kind of
/// input implements this to make it available to UIs.
///
/// # Safety
/// Given the result of [`encode`](Self::encode), [`deliver`](Self::deliver) must pass on a buffer
/// in the format that the protocol defines.
#[diagnostic::on_unimplemented(
    message = "a UI cannot send to `{Self}`",
    note = "senders are for atom inputs; change a control or a property with `set`"
)]
pub unsafe trait Writable: Field {
    /// The protocol in which this field's messages are given to the host.
    const PROTOCOL: Protocol;
    /// The URIDs that [`encode`](Self::encode) needs, or `()` if it needs none.
    type Urids: Urids + Send + 'static;
    /// The type in which a sender takes one message.
    type Value<'a>;

    /// Encodes a message as bytes, which are queued until the host's UI thread can send them.
    fn encode(value: Self::Value<'_>, urids: &Self::Urids) -> Result<Vec<u8>, Error>;

    /// Calls `write` with the buffer for the host, on the UI thread. `kept` is the result of
    /// [`encode`](Self::encode), aligned to 64 bits. A format that holds pointers builds them here.
    fn deliver(kept: &[u8], write: &mut dyn FnMut(&[u8])) {
        write(kept);
    }
}

#[track_caller]
pub(crate) const fn check_uris(mut uris: &[&'static str]) {
    while let [uri, rest @ ..] = uris {
        // `Statement::new` panics on a bad URI, which is a compile error here.
        lv2_core::Statement::new(uri, lv2_core::Value::Bool(true));
        uris = rest;
    }
}
