//! Messages as atoms.

use lv2_atom::{
    Atom, AtomValue, FromAtom, Payload, ReadError, ToAtom, WriteError, Writer, Written,
};
use lv2_urid::{HasUri, Urid};

use crate::MidiMessage;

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
        if let Some([status, first, second]) = self.to_three() {
            return writer.word(*midi_event, 3, [status, first, second, 0, 0, 0, 0, 0]);
        }
        std::hint::cold_path();
        let bytes = self.bytes();
        writer.fill(*midi_event, bytes.size(), |body| bytes.copy_to(body))
    }
}

impl Payload for MidiMessage<'static> {
    type Lent<'a> = MidiMessage<'a>;
    const SUPPORTS: &'static [&'static str] = &[MidiEvent::URI];
}
