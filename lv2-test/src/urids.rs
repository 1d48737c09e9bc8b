//! One table for all instances, so that a state saved from one can be restored to another.

use std::sync::LazyLock;

use lv2_atom::{AtomBuf, Schema, ToAtom, Types};
use lv2_urid::{Table, Urid, Urids};

pub(crate) static URIDS: LazyLock<Table> = LazyLock::new(Table::new);

/// The URIDs of the standard atom types.
pub static TYPES: LazyLock<Types> = LazyLock::new(map);

pub(crate) fn map<U: Urids>() -> U {
    U::map(URIDS.as_map()).expect("the table maps any URI without a NUL")
}

/// The number of a URI.
#[track_caller]
pub fn urid(uri: &str) -> Urid {
    URIDS.as_map().map(uri).expect("a URI has no NUL")
}

/// The URI of a number.
pub fn uri_of(urid: u32) -> Option<&'static str> {
    URIDS.as_unmap().unmap(Urid::new(urid)?)
}

#[track_caller]
pub(crate) fn to_atom<T: ToAtom>(value: T) -> AtomBuf {
    let atom = map::<Schema<T>>().to_buf(value);
    atom.expect("the value has a form as an atom")
}
