//! One table of URIDs for all instances, so that a state saved from one can be restored to another.

use std::sync::LazyLock;

use lv2_atom::Types;
use lv2_urid::{Table, Urid, Urids};

/// The host's URID map. Mapping and unmapping take a lock, so neither is for the audio thread.
pub static URIDS: LazyLock<Table> = LazyLock::new(Table::new);

/// The URIDs of the standard atom types. They are mapped by the time that an instance exists.
pub static TYPES: LazyLock<Types> =
    LazyLock::new(|| Types::map(URIDS.as_map()).expect("no standard URI has a NUL"));

/// The URID of a URI that is known to be sound. Map any other through [`URIDS`].
///
/// # Panics
/// If the URI holds a NUL.
#[track_caller]
pub fn urid(uri: &str) -> Urid {
    URIDS.as_map().map(uri).expect("a URI has no NUL")
}

/// The URI that was mapped to this number, if any was.
pub fn uri_of(urid: u32) -> Option<&'static str> {
    URIDS.as_unmap().unmap(Urid::new(urid)?)
}
