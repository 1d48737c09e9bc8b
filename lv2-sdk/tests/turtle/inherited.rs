//! What a plugin must go on saying if it was first described by hand.

use lv2_sdk::prelude::*;

use crate::graph::{Graph, uri};

#[derive(Choice)]
enum Mode {
    Off,
    On,
}

const PEAK: Statement = Statement::new("http://lv2plug.in/ns/lv2core#maximum", Value::Integer(1));
const JACK: Statement = Statement::new(
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
    Value::Uri("urn:test#Jack"),
);
const MOOD: Statement = Statement::new("urn:test#mood", Value::Text("odd"));

#[derive(Plugin)]
#[plugin(uri = "urn:test:old", presets = [
    preset!("Odd", Old { mode: raw(0.25), pitch: raw(-7.5) }).partial().statements(&[MOOD]),
])]
struct Old {
    #[port(integer, no_range)]
    switch: Control<bool>,
    #[port(integer = false, range = 0.0..=3.0)]
    mode: Control<Mode>,
    #[port(sample_rate, range = 0.0..=0.5, default = 440.0)]
    pitch: Control<f32>,
    #[port(statements = [PEAK, JACK])]
    input: AudioIn,
}

#[test]
fn keys_override_what_a_type_implies() {
    let graph = Graph::of::<Old>();
    let switch = [
        ("portProperty", "integer, toggled"),
        ("minimum", ""),
        ("maximum", ""),
    ];
    graph.check("switch", &switch);
    graph.check(
        "mode",
        &[("portProperty", "enumeration"), ("maximum", "3.0")],
    );
    graph.check(
        "input",
        &[("type", "InputPort, AudioPort, Jack"), ("maximum", "1")],
    );
}

#[test]
fn a_default_above_a_relative_range_is_in_hertz() {
    Graph::of::<Old>().check("pitch", &[("default", "440.0"), ("maximum", "0.5")]);
    let pitch = lv2_sdk::field!(Old.pitch).entry();
    assert_eq!(pitch.default(48_000.0), 440.0);
    assert_eq!(pitch.attributes().scale(48_000.0).maximum(), 24_000.0);
}

#[test]
fn a_preset_holds_raw_numbers_and_statements() {
    let facts = [("port", "[mode 0.25], [pitch -7.5]"), ("mood", "odd")];
    Graph::of::<Old>().check_subject(&uri("urn:test:old#preset-Odd"), &facts);
}
