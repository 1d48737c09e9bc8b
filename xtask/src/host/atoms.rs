//! The atoms that a host sends.

use lv2_atom::{Atom, AtomBuf, ToAtom};
use lv2_host::{TYPES, urid};

use crate::turtle::{Node, Port, expand};

/// A value of a standard type.
pub fn atom(value: impl ToAtom<Urids: Default>) -> AtomBuf {
    AtomBuf::new(value, &TYPES).expect("a plain value has a form as an atom")
}

/// An atom of any type, which is a URI or a prefixed name.
pub fn raw(kind: &str, body: &[u8]) -> AtomBuf {
    Atom::new(Some(urid(&expand(kind))), body, &TYPES).into()
}

/// A string, path or URI.
pub fn text(kind: &str, text: &[u8]) -> AtomBuf {
    raw(kind, &[text, b"\0"].concat())
}

pub fn midi(bytes: &[u8]) -> AtomBuf {
    raw("midi:MidiEvent", bytes)
}

pub fn object(class: &str, properties: &[(&str, AtomBuf)]) -> AtomBuf {
    let mut body = [0, urid(&expand(class)).get()]
        .map(u32::to_ne_bytes)
        .concat();
    for (key, value) in properties {
        body.extend([urid(&expand(key)).get(), 0].map(u32::to_ne_bytes).concat());
        body.extend(value.as_bytes());
        body.resize(body.len().next_multiple_of(8), 0);
    }
    raw("atom:Object", &body)
}

/// A number as the type that a property's `rdfs:range` names, if that is one of numbers.
pub fn number_for(property: Node, number: f64) -> Option<AtomBuf> {
    let is = |range| property.has("rdfs:range", range);
    Some(match () {
        () if is("atom:Float") => atom(number as f32),
        () if is("atom:Double") => atom(number),
        () if is("atom:Int") => atom(number.round() as i32),
        () if is("atom:Long") => atom(number.round() as i64),
        () if is("atom:Bool") => atom(number >= 0.5),
        () => return None,
    })
}

/// Where a rolling transport is. A beat is one `unit`th of a whole note.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub frame: i64,
    pub beat: f64,
    pub bar: i64,
    pub bar_beat: f32,
    pub beats_per_bar: f32,
    pub unit: i32,
    pub beats_per_minute: f32,
}

impl Position {
    /// The start of a song in common time.
    pub fn start(beats_per_minute: f32) -> Self {
        Self {
            frame: 0,
            beat: 0.0,
            bar: 0,
            bar_beat: 0.0,
            beats_per_bar: 4.0,
            unit: 4,
            beats_per_minute,
        }
    }

    pub fn properties(self) -> Vec<(&'static str, AtomBuf)> {
        vec![
            ("time:frame", atom(self.frame)),
            ("time:speed", atom(1.0f32)),
            ("time:beat", atom(self.beat)),
            ("time:bar", atom(self.bar)),
            ("time:barBeat", atom(self.bar_beat)),
            ("time:beatsPerBar", atom(self.beats_per_bar)),
            ("time:beatUnit", atom(self.unit)),
            ("time:beatsPerMinute", atom(self.beats_per_minute)),
        ]
    }
}

/// Whether a port is an input for events of this class.
pub fn takes(port: &Port, class: &str) -> bool {
    !port.is_output && supports(port, class)
}

/// Whether a port carries events of this class.
pub fn supports(port: &Port, class: &str) -> bool {
    let is_atom = port.node.has("atom:bufferType", "atom:Sequence");
    (is_atom && port.node.has("atom:supports", class))
        || (port.node.is_a("ev:EventPort") && port.node.has("ev:supportsEvent", class))
}
