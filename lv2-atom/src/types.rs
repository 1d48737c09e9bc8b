use lv2_urid::{Urid, Urids};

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
}
