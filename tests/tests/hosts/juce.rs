//! JUCE's host, through the Python package minihost.

use support::{Run, cache, checkout};

use crate::home::{CHOSEN, Home};
use crate::take::Take;

/// Calls a function of `juce.py`, and returns what it printed.
pub fn juce(home: &Home, arguments: &str) -> String {
    let python = cache().with_file_name("tools/python/bin/python");
    assert!(python.exists(), "no {python:?}: scripts/test installs it");
    let mut command = home.host(python.to_str().unwrap());
    command.arg(checkout().join("tests/tests/hosts/juce.py"));
    command.args(arguments.split(' ')).succeeds().stdout
}

#[test]
fn metro_clicks_on_every_beat_through_a_loop_and_a_locate() {
    let home = Home::with_examples(&["metro"]);
    for (beats, unit) in [(4, 4), (3, 4), (6, 8), (7, 8), (3, 2)] {
        juce(&home, &format!("transport {beats} {unit} 233"));
        let audio = home.audio();
        Take::live(&home, &format!("0:{beats}/{unit}@233"), 4096).assert_clicks(&audio);
        home.remove("audio");
        home.remove("positions");
    }
}

#[test]
fn properties_files_and_state_come_back() {
    let home = Home::with_examples(&["sequencer"]);
    assert_eq!(juce(&home, "holder"), "0.75 0.75\n");
    home.expect_held("0.75 None None [0, 0]");
    home.choose_file();
    juce(&home, "holder_with_file");
    home.expect_held(CHOSEN);
    assert_eq!(juce(&home, "sequencer"), "120000 61\n168000 63\n");
}

#[test]
fn a_plugin_may_be_removed_while_its_work_is_queued() {
    assert_eq!(
        juce(&Home::with_examples(&["sampler"]), "removal"),
        "alive\n"
    );
}

#[test]
fn a_string_port_is_refused() {
    let refusal = juce(
        &Home::with_examples(&["morse"]),
        "refusal urn:lv2-sdk:morse",
    );
    assert!(
        refusal.contains("ports of an unsupported type"),
        "{refusal}"
    );
}
