//! Messages as atoms.

use lv2_atom::{
    Atom, AtomValue, FromAtom, Payload, ReadError, ToAtom, WriteError, Writer, Written,
};
use lv2_urid::{HasUri, Urid};

use crate::MidiMessage;
use crate::wire::Form;

/// The atom type `midi:MidiEvent`.
#[derive(Clone, Copy, Debug)]
pub enum MidiEvent {}

impl HasUri for MidiEvent {
    const URI: &str = "http://lv2plug.in/ns/ext/midi#MidiEvent";
}

impl AtomValue for MidiMessage<'_> {
    type Urids = Urid<MidiEvent>;
}

impl<'a> FromAtom<'a> for MidiMessage<'a> {
    #[inline(always)]
    fn from_atom(atom: Atom<'a>, midi_event: &Self::Urids) -> Result<Self, ReadError> {
        Self::from_bytes(atom.body_of(*midi_event)?).ok_or(ReadError::Invalid)
    }
}

impl ToAtom for MidiMessage<'_> {
    #[inline(always)]
    fn to_atom(&self, writer: Writer<'_>, midi_event: &Self::Urids) -> Result<Written, WriteError> {
        let bytes = self.bytes();
        match bytes.0 {
            Form::Short([status, first, second], size) => {
                writer.word(*midi_event, size, [status, first, second, 0, 0, 0, 0, 0])
            }
            Form::Exclusive(_) => {
                writer.fill(*midi_event, bytes.size(), |body| bytes.copy_to(body))
            }
        }
    }
}

impl Payload for MidiMessage<'static> {
    type Lent<'a> = MidiMessage<'a>;
    const SUPPORTS: &'static [&'static str] = &[MidiEvent::URI];
}
