use lv2_urid::{Map, MapError, Urid, Urids};

/// The URIDs of the standard atom types, which are needed to read or write any atom.
///
/// Map them off the audio thread with [`Urids::map`], after which any thread may use them. In
/// `run`, [`Atom::types`](crate::Atom::types) and [`Writer::types`](crate::Writer::types) provide
/// them.
///
/// ```
/// # use lv2_atom::Types;
/// # use lv2_urid::{Table, Urids};
/// let table = Table::new();
/// let types = Types::map(table.as_map())?;
/// assert_eq!(table.as_unmap().unmap(types.int), Some("http://lv2plug.in/ns/ext/atom#Int"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

/// What the atoms are written for. Only in saved state may writers use the atom type `exact`, which
/// nothing but this SDK can read.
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
    /// Marks these types as being for saved state. Writers then store values that no standard atom
    /// can hold, such as text with a NUL, in a type of the SDK's own instead of failing.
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
