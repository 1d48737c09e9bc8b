//! Tests the keys that string ports refuse. In a `#[port]` attribute, each of these panics is a
//! compile error at the key.

use lv2_core::extend::Field;
use lv2_string_port::{StringIn, StringOut};

#[test]
#[should_panic = "its default cannot hold one"]
fn a_default_has_no_nul() {
    StringIn::KEYS.default("a\0b");
}

#[test]
#[should_panic = "do not fit in `required_space`"]
fn a_default_leaves_room_for_its_nul() {
    let keys = StringIn::KEYS.__field("text", "Text", "");
    keys.required_space(3).default("abc").__finish();
}

#[test]
#[should_panic = "it is 1 or more"]
fn an_output_has_room_for_its_nul() {
    StringOut::KEYS.required_space(0);
}
