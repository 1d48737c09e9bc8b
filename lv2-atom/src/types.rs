use lv2_urid::{Map, MapError, Urid, Urids};

/// The URIDs of the standard atom types, which every reader and writer needs.
#[derive(Clone, Debug, PartialEq, Eq, Urids)]
#[urid(crate = lv2_urid)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Types {
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Blank")]
    pub blank: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Bool")]
    pub bool: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Chunk")]
    pub chunk: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Double")]
    pub double: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Float")]
    pub float: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Int")]
    pub int: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Literal")]
    pub literal: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Long")]
    pub long: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Object")]
    pub object: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Path")]
    pub path: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Property")]
    pub property: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Resource")]
    pub resource: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Sequence")]
    pub sequence: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Sound")]
    pub sound: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#String")]
    pub string: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Tuple")]
    pub tuple: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#URI")]
    pub uri: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#URID")]
    pub urid: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#Vector")]
    pub vector: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/atom#beatTime")]
    pub(crate) beat_time: Urid,
    #[urid(uri = "http://lv2plug.in/ns/extensions/units#beat")]
    pub(crate) beat: Urid,
    #[urid(uri = "urn:lv2-sdk:state#Exact")]
    pub(crate) exact: Urid,
    purpose: Purpose,
}

/// Whether writers may use the type `exact`, which only the SDK reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Purpose {
    Messages,
    State,
}

impl Urids for Purpose {
    fn map(_: Map<'_>) -> Result<Self, MapError> {
        Ok(Self::Messages)
    }
}

impl Types {
    /// The same types, with which a writer keeps every value exactly.
    #[doc(hidden)]
    pub fn __for_state(mut self) -> Self {
        self.purpose = Purpose::State;
        self
    }

    #[inline]
    pub(crate) fn is_for_state(&self) -> bool {
        self.purpose == Purpose::State
    }
}
