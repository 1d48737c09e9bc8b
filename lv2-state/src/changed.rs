//! Tells the host that the project has unsaved changes.

use lv2_atom::{
    Atom, AtomValue, FromAtom, Object, Payload, ReadError, ToAtom, WriteError, Writer, Written,
};
use lv2_core::extend::uri;
use lv2_core::sys;
use lv2_urid::{HasUri, Urid};

/// The message `state:StateChanged`, which tells the host that the project has unsaved changes.
///
/// The SDK sends it on the plugin's notify output, from the audio thread, when `run` changes a
/// state field or a property. You need the type only to look for the message in a test, or to send
/// it from a field type of your own. A host that does not know the message ignores it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateChanged;

impl HasUri for StateChanged {
    const URI: &'static str = uri(sys::LV2_STATE__StateChanged);
}

impl AtomValue for StateChanged {
    type Urids = Urid<Self>;
}

impl ToAtom for StateChanged {
    fn to_atom(&self, writer: Writer<'_>, class: &Urid<Self>) -> Result<Written, WriteError> {
        writer.object(*class, |_| Ok(()))
    }
}

impl FromAtom<'_> for StateChanged {
    fn from_atom(atom: Atom<'_>, class: &Urid<Self>) -> Result<Self, ReadError> {
        let is_one = atom.read::<Object>()?.is(*class);
        is_one.then_some(Self).ok_or(ReadError::WrongType)
    }
}

impl Payload for StateChanged {
    type Lent<'a> = Self;
    const SUPPORTS: &'static [&'static str] = &[Self::URI];
    const BUFFER_TYPES: &'static [&'static str] = Object::SUPPORTS;
}
