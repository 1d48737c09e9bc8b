//! How the data of each kind of port passes between the host and a UI.

mod ports;

use std::borrow::Cow;

use lv2_core::extend::{Entry, Field, uri};
use lv2_core::{Error, sys};
use lv2_urid::Urids;
pub use ports::Peak;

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
        check_uris(&[uri, port_class]);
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

#[track_caller]
pub(crate) const fn check_uris(mut uris: &[&'static str]) {
    while let [uri, rest @ ..] = uris {
        // A statement refuses a bad URI.
        lv2_core::Statement::new(uri, lv2_core::Value::Bool(true));
        uris = rest;
    }
}
