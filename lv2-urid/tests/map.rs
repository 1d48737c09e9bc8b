//! Mapping through the C interface.

use std::ffi::{c_char, c_void};

use lv2_core::sys::LV2_URID_Map;
use lv2_urid::{Map, Table, Urid, Urids};

const STEM: &str = "urn:test:stem";

#[derive(Debug, Urids)]
#[urid(crate = lv2_urid)]
struct Inner(#[urid(uri = STEM)] Urid);

#[derive(Debug, Urids)]
#[urid(crate = lv2_urid)]
struct Outer {
    #[urid(uri = "urn:test:é")]
    map: Urid,
    inner: Inner,
}

#[test]
fn nested_sets_map_every_uri_once() {
    let table = Table::new();
    let outer = Outer::map(table.as_map()).unwrap();
    assert_eq!(table.as_unmap().unmap(outer.map), Some("urn:test:é"));
    assert_eq!(table.clone().as_map().map(STEM), Ok(outer.inner.0));
    assert_eq!(table.as_unmap().unmap(Urid::new(3).unwrap()), None);
}

#[test]
fn a_host_that_gives_no_urid_is_an_error_that_names_the_uri() {
    extern "C" fn refuse(_: *mut c_void, _: *const c_char) -> u32 {
        0
    }
    for map in [Some(refuse as _), None] {
        let raw = LV2_URID_Map {
            handle: std::ptr::null_mut(),
            map,
        };
        // SAFETY: `refuse` uses neither argument.
        let error = Outer::map(unsafe { Map::from_raw(&raw) }).unwrap_err();
        assert_eq!(error.to_string(), "the host gave no URID for <urn:test:é>");
    }
}

#[test]
fn a_uri_with_a_nul_is_not_cut_short() {
    assert!(Table::new().as_map().map("urn:a\0b").is_err());
}
