use lv2_sdk::atom::{AtomOut, Resizable, ValueOut};
use lv2_sdk::ui::{Protocol, Readable};

use crate::{PLUGINS, check};

const LONG: &str = "floats audio 2\nrun 1000\n";
const FIRST: &str = "[2: 1 floats, sum 2]";
const WHOLE: &str = "1000 floats, sum 2000";

#[test]
fn outputs_grow_and_keep_what_was_written() {
    let (events, value) = (
        format!("events: [1: {WHOLE}] {FIRST}"),
        format!("value: {WHOLE}"),
    );
    let expected = [&*events, &value, &events, &value];
    // The second limit leaves no room to double, and is just what the events need.
    for limit in [1 << 20, 4072] {
        let plugin = format!("urn:test:dump urid resize={limit}");
        assert_eq!(check(&PLUGINS, &plugin, &LONG.repeat(2), &expected), "");
    }
}

#[test]
fn where_the_host_refuses_or_lacks_the_feature_the_rest_is_whole() {
    for features in ["urid", "urid resize=0", "urid resize=2000"] {
        let expected = [&*format!("events: {FIRST}"), "value:"];
        let log = check(
            &PLUGINS,
            &format!("urn:test:dump {features}"),
            LONG,
            &expected,
        );
        assert!(log.contains("port `events` left out 1 events"), "{log}");
    }
}

#[test]
fn the_host_reads_the_sizes_from_the_turtle() {
    // 64 bytes, less the header that this host's chunk leaves out, hold a vector of 10 floats.
    let script = "floats audio 2\nrun 10\nrun 11";
    let events = format!("events: {FIRST}");
    let expected = [&*events, "value: 10 floats, sum 20", &events, "value:"];
    check(&PLUGINS, "urn:test:dump urid", script, &expected);
}

#[test]
fn a_buffer_does_not_move_under_a_writer() {
    let events = format!("events: [1: {WHOLE}] {FIRST} [3: 2 floats, sum 4]");
    let script = format!("floats mischief 2\n{LONG}");
    let expected = [&*events, &format!("value: {WHOLE}")];
    assert_eq!(
        check(
            &PLUGINS,
            "urn:test:dump urid resize=100000",
            &script,
            &expected
        ),
        ""
    );
}

#[test]
fn a_panic_after_growing_empties_the_new_buffers() {
    let script = format!("floats mischief 1\n{LONG}{LONG}");
    let expected = ["events:", "value:"].repeat(2);
    check(
        &PLUGINS,
        "urn:test:dump urid resize=100000",
        &script,
        &expected,
    );
}

#[test]
fn a_port_that_shares_the_buffer_follows_it() {
    let script = format!("share value events\n{LONG}{LONG}");
    let lines = ["events", "value"].map(|port| format!("{port}: [1: {WHOLE}] {FIRST}"));
    let expected = [&*lines[0], &lines[1]].repeat(2);
    check(
        &PLUGINS,
        "urn:test:dump urid resize=100000",
        &script,
        &expected,
    );
}

#[test]
fn a_ui_follows_each_by_the_protocol_of_the_plain_port() {
    assert_eq!(Resizable::<AtomOut<i32>>::PROTOCOL, Protocol::EVENT);
    assert_eq!(Resizable::<ValueOut<i32>>::PROTOCOL, Protocol::ATOM);
}
