//! Follows the tutorial, whose blocks of Rust are the whole source of a crate.

use std::collections::BTreeMap;
use std::fs;

use support::hosts::Insert;
use support::{Audio, Bundle, Run, Scratch, cargo, cargo_lv2, checkout};

/// The text of each file that the page's blocks name.
fn sources() -> BTreeMap<String, String> {
    let page = fs::read_to_string(checkout().join("docs/tutorial.md")).unwrap();
    let mut files = BTreeMap::<String, String>::new();
    for block in page.split("```rust").skip(1) {
        let (name, rest) = block.split_once('\n').unwrap();
        assert!(name.starts_with(" src/"), "a block names no file:{block}");
        let file = files.entry(name.trim().into()).or_default();
        if !file.is_empty() {
            file.push('\n');
        }
        file.push_str(rest.split_once("```").unwrap().0);
    }
    files
}

#[test]
fn the_delay_passes_its_tests_and_echoes_in_a_real_host() {
    let scratch = Scratch::empty();
    scratch.lv2(&["new", "delay", "--ui"]).succeeds();
    let folder = scratch.path("delay");
    // So that its dependencies have the versions already built.
    fs::copy(scratch.path("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    for (name, text) in sources() {
        fs::write(folder.join(name), text).unwrap();
    }

    cargo(&folder).args(["fmt", "--check"]).succeeds();
    cargo(&folder).arg("test").succeeds().says(&["3 passed"]);
    let built = cargo_lv2(&folder)
        .args(["bundle", "--profile=dev"])
        .succeeds();
    assert!(!built.stderr.contains("--> src/"), "{}", built.stderr);
    cargo_lv2(&folder).arg("check").succeeds();

    let bundle = Bundle::at(folder.join("target/lv2/delay.lv2"));
    bundle.validate();
    assert!(bundle.path().join("delay-ui.so").is_file());
    let impulse = Audio::from_fn(2, 40_000, |_, frame| f32::from(frame == 0));
    let delay = Insert::new(&bundle, "urn:example:delay");
    let output = delay.lv2file_with(&["-P", "Dotted eighths"], &impulse);
    let heard = (1..40_000).filter(|&frame| output.channels[0][frame] != 0.0);
    assert_eq!(heard.collect::<Vec<_>>(), [18_000, 36_000]);
}
