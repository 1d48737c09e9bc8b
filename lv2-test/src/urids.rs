//! Converting a test's values with the host's URIDs.

use lv2_atom::{AtomBuf, Schema, ToAtom};
use lv2_host::URIDS;
use lv2_urid::Urids;

pub(crate) fn map<U: Urids>() -> U {
    U::map(URIDS.as_map()).expect("the table maps any URI without a NUL")
}

#[track_caller]
pub(crate) fn to_atom<T: ToAtom>(value: T) -> AtomBuf {
    let atom = map::<Schema<T>>().to_buf(value);
    atom.expect("the value has a form as an atom")
}
