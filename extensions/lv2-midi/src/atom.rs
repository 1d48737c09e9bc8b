//! Converts MIDI messages to and from atoms, so that atom ports can carry them.

use lv2_atom::{
    Atom, AtomValue, FromAtom, Payload, ReadError, ToAtom, WriteError, Writer, Written,
};
use lv2_urid::{HasUri, Urid};

use crate::MidiMessage;

/// Names the atom type `midi:MidiEvent`, whose body is the bytes of one MIDI message.
///
/// This type has no values. It only supplies the URI, as in `Urid<MidiEvent>`. The messages
/// themselves are [`MidiMessage`]s.
///
/// ```
/// use lv2_midi::MidiEvent;
/// use lv2_urid::HasUri;
///
/// assert_eq!(MidiEvent::URI, "http://lv2plug.in/ns/ext/midi#MidiEvent");
/// ```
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
