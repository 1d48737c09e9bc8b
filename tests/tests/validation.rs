//! Every example is valid for LV2's own validator, and lilv finds its plugins.

use std::fs;
use std::panic::catch_unwind;

use support::{Bundle, Run, example_names, host};

#[test]
fn every_example_validates() {
    let names = example_names();
    assert!(names.iter().any(|name| name == "amp"));
    for name in names {
        println!("validating {name}");
        let bundle = Bundle::example(&name);
        bundle.validate_but_for_grouped_properties();

        let listed = host("lv2ls", bundle.lv2_path(), bundle.lv2_path()).succeeds();
        listed.says(&[&format!("urn:lv2-sdk:{name}")]);
        assert_eq!(listed.stderr, "");
    }
}

#[test]
fn validation_catches_what_the_validator_exits_well_on() {
    let amp = Bundle::example("amp");
    let good = amp.text("plugin.ttl");
    for fault in [
        "<urn:lv2-sdk:amp> has no full stop",
        "<urn:lv2-sdk:amp> <http://lv2plug.in/ns/lv2core#misspelt> 1 .",
        "<urn:lv2-sdk:amp> <http://lv2plug.in/ns/lv2core#minorVersion> \"two\" .",
    ] {
        fs::write(amp.path().join("plugin.ttl"), format!("{good}\n{fault}\n")).unwrap();
        assert!(catch_unwind(|| amp.validate()).is_err(), "missed: {fault}");
    }
}
