//! The descriptions of event ports, from which their Turtle is written, and their attribute keys.

use lv2_core::__private::is_a;
use lv2_core::extend::{Attributes, Buffer, Declaration, Description, Direction, Port, keys, uri};
use lv2_core::{Statement, Value, sys};
use lv2_midi::MidiEvent;
use lv2_urid::{HasUri, Map, UriMap};

const fn fact(predicate: &'static [u8], object: &'static str) -> Statement {
    Statement::new(uri(predicate), Value::Uri(object))
}

/// Declares the optional feature that counts references to events.
///
/// The C header uses this URI as a feature, but the vocabulary does not say that it is an
/// `lv2:Feature`. The statement says so too, to satisfy validators.
const REFERENCES: Statement = Statement::new(
    uri(sys::LV2_CORE__optionalFeature),
    Value::Resource(
        uri(sys::LV2_EVENT_URI),
        &[is_a(uri(sys::LV2_CORE__Feature))],
    ),
);

pub(crate) const fn describe(direction: Direction) -> Description {
    const FRAMES: &str = uri(sys::LV2_EVENT__FrameStamp);
    let stamps: &[_] = match direction {
        Direction::Input => const { &[fact(sys::LV2_EVENT__supportsTimeStamp, FRAMES)] },
        Direction::Output => const { &[fact(sys::LV2_EVENT__generatesTimeStamp, FRAMES)] },
    };
    let port = Port::new(direction, Buffer::Opaque, uri(sys::LV2_EVENT__EventPort));
    Description::port(port.stating(stamps)).declares(
        const {
            &[
                Declaration::statement(REFERENCES),
                Declaration::optional_feature(UriMap::URI),
                Declaration::optional_feature(Map::URI),
            ]
        },
    )
}

/// The keys that `#[port(…)]` accepts on an [`EventIn`](crate::EventIn) or
/// [`EventOut`](crate::EventOut) field. Each method is one key, as in `#[port(generic)]`.
#[derive(Clone, Copy, Debug)]
pub struct EventKeys {
    attributes: Attributes,
    supported: &'static [&'static str],
}

impl EventKeys {
    pub(crate) const fn new(direction: Direction) -> Self {
        Self {
            attributes: Attributes::new(Some(direction)),
            supported: &[MidiEvent::URI],
        }
    }

    keys!(base(state_supported), named, port, display);

    /// Lists the URIs of the event types that the port supports. The list replaces the default,
    /// which is MIDI alone.
    pub const fn supports(mut self, uris: &'static [&'static str]) -> Self {
        self.supported = uris;
        self
    }

    /// Tells hosts that the plugin does something useful with events of any type on this port, as a
    /// merger or a delay does (`ev:generic`).
    pub const fn generic(mut self, is_on: bool) -> Self {
        if is_on {
            let generic = fact(sys::LV2_CORE__portProperty, uri(sys::LV2_EVENT__generic));
            self.attributes = self.attributes.add(generic);
        }
        self
    }

    #[track_caller]
    const fn state_supported(mut self) -> Self {
        while let [first, rest @ ..] = self.supported {
            self.attributes = self
                .attributes
                .add(fact(sys::LV2_EVENT__supportsEvent, first));
            self.supported = rest;
        }
        self
    }
}
