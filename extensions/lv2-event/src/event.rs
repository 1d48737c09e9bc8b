//! One event, and its type.

use std::num::NonZeroU16;

use lv2_core::extend::uri;
use lv2_core::{Error, Host, sys};
use lv2_midi::MidiEvent;
use lv2_urid::{HasUri, Map, UriMap};

/// The type of an [`Event`], as the 16-bit number that the host has assigned to the type's URI.
///
/// Look it up with [`of`](Self::of) outside the audio thread, such as in `activate`, and keep it
/// for use in `run`. [`Event`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EventType(pub(crate) NonZeroU16);

impl EventType {
    /// Asks the host for the number of the event type `type_uri`, through uri-map if the host has
    /// it and otherwise through `urid:map`. Do not call it on the audio thread.
    ///
    /// It fails if the host cannot map the URI, or if the number does not fit in 16 bits.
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

    /// Looks up the type of MIDI events, or logs the error and returns `None`.
    ///
    /// Either uri-map or `urid:map` is enough, so the plugin cannot list one as required. It must
    /// therefore still start in a host that has neither.
    pub(crate) fn midi(host: &Host) -> Option<Self> {
        let midi = Self::of(host, MidiEvent::URI);
        midi.map_err(|error| {
            host.log()
                .error(format_args!("an event port carries no MIDI: {error}"))
        })
        .ok()
    }
}

/// An event of any type on an event port: its type, its data, and its time within a frame.
///
/// [`Events::all`](crate::Events::all) yields these in `run`, on the audio thread, and
/// [`EventSink::push_event`](crate::EventSink::push_event) sends them.
///
/// An event with no type refers to an object that the host owns. A plugin can only forward or drop
/// such an event, and the ports do the reference counting for it.
///
/// ```
/// use lv2_sdk::event::{Event, EventIn, EventOut, EventType};
/// use lv2_sdk::prelude::*;
///
/// /// Sends a MIDI clock pulse for each event that it receives, of any type.
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:pulses")]
/// struct Pulses {
///     #[port(generic)]
///     input: EventIn,
///     #[port]
///     output: EventOut,
///     midi: Option<EventType>,
/// }
///
/// impl Process for Pulses {
///     fn activate(&mut self, host: &Host) {
///         self.midi = EventType::of(host, "http://lv2plug.in/ns/ext/midi#MidiEvent").ok();
///     }
///
///     fn run(&mut self, io: Io<Self>) {
///         let Some(midi) = self.midi else { return };
///         for (frame, event) in io.input.all() {
///             let pulse = Event::new(midi, &[0xF8]).with_subframes(event.subframes());
///             io.output.push_event(frame, pulse);
///         }
///     }
/// }
///
/// let mut pulses = lv2_test::Instance::new::<Pulses>();
/// pulses.send("input", 2, MidiMessage::Start).run(8);
/// assert_eq!(pulses.received("output"), [(2, MidiMessage::Clock)]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Event<'a> {
    pub(crate) subframes: u32,
    pub(crate) kind: Option<EventType>,
    /// The event's header and data in the host's input buffer, which the host needs for counting
    /// references. It is empty for an event that the plugin made.
    pub(crate) sent: &'a [u8],
    pub(crate) data: &'a [u8],
}

impl<'a> Event<'a> {
    /// Makes an event of type `kind` with this data. Its [`subframes`](Self::subframes) are 0.
    pub fn new(kind: EventType, data: &'a [u8]) -> Self {
        Self {
            subframes: 0,
            kind: Some(kind),
            sent: &[],
            data,
        }
    }

    /// Returns a copy of the event with a new time within its frame, in units of 1/2³² of a frame.
    pub fn with_subframes(self, subframes: u32) -> Self {
        Self { subframes, ..self }
    }

    /// Returns the event's time within its frame, in units of 1/2³² of a frame.
    pub fn subframes(self) -> u32 {
        self.subframes
    }

    /// Returns the event's type, or `None` if the event is a reference to an object that the host
    /// owns.
    pub fn event_type(self) -> Option<EventType> {
        self.kind
    }

    /// Returns the event's data, without its header.
    pub fn data(self) -> &'a [u8] {
        self.data
    }
}
