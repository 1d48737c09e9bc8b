//! One event, and its type.

use std::num::NonZeroU16;

use lv2_core::extend::uri;
use lv2_core::{Error, Host, sys};
use lv2_midi::MidiEvent;
use lv2_urid::{HasUri, Map, UriMap};

/// The number by which a host's events name their type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EventType(pub(crate) NonZeroU16);

impl EventType {
    /// The type with this URI, from uri-map or else from `urid:map`. Not for the audio thread.
    pub fn of(host: &Host, type_uri: &str) -> Result<Self, Error> {
        let number = match UriMap::of(host) {
            Ok(map) => map.map(uri(sys::LV2_EVENT_URI), type_uri)?,
            Err(_) => Map::of(host)?.map(type_uri)?,
        };
        let short = u16::try_from(number.get()).ok().and_then(NonZeroU16::new);
        short.map(Self).ok_or_else(|| {
            Error::new(format_args!(
                "the host's number for <{type_uri}> does not fit the 16 bits of an event's type"
            ))
        })
    }

    /// That of MIDI. Either map will do, so neither is a required feature, and a plugin that gets
    /// none must still start.
    pub(crate) fn midi(host: &Host) -> Option<Self> {
        let midi = Self::of(host, MidiEvent::URI);
        midi.map_err(|error| {
            host.log()
                .error(format_args!("an event port carries no MIDI: {error}"))
        })
        .ok()
    }
}

/// An event of any type.
///
/// One without a type refers to an object of the host's. A plugin can only pass it on, and the
/// ports count its references.
#[derive(Clone, Copy, Debug)]
pub struct Event<'a> {
    pub(crate) subframes: u32,
    pub(crate) kind: Option<EventType>,
    /// The header and the data, as the host sent them. It is empty for an event that the plugin made.
    pub(crate) sent: &'a [u8],
    pub(crate) data: &'a [u8],
}

impl<'a> Event<'a> {
    /// An event at the very start of its frame.
    pub fn new(kind: EventType, data: &'a [u8]) -> Self {
        Self {
            subframes: 0,
            kind: Some(kind),
            sent: &[],
            data,
        }
    }

    /// The same event, so many 2^32ths of a frame after the start of its frame.
    pub fn with_subframes(self, subframes: u32) -> Self {
        Self { subframes, ..self }
    }

    /// How many 2^32ths of a frame after the start of its frame it is.
    pub fn subframes(self) -> u32 {
        self.subframes
    }

    /// Its type, or `None` if it refers to an object of the host's.
    pub fn event_type(self) -> Option<EventType> {
        self.kind
    }

    /// Its body.
    pub fn data(self) -> &'a [u8] {
        self.data
    }
}
