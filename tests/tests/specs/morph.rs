use support::hosts::Insert;
use support::{Audio, Bundle};

use crate::{PLUGINS, check, drive};

const MORPHS: &str = "urn:test:morphs urid";

#[test]
fn each_output_follows_its_own_inputs() {
    let script = "
        floats a 6 7 8
        floats b 9 2
        run 3
        morph a CVPort
        run 3
        morph a ControlPort
        morph b CVPort
        morph switched CVPort
        run 3
        run 0";
    let expected = [
        &["of_a: 6", "switched: 5", "of_b: 8"][..],
        &["status: 0", "of_a: 6 7 8", "switched: 5", "of_b: 8"],
        &["status: 0"; 3],
        &["of_a: 6", "switched: 6 6 6", "of_b: 9 2 2"],
        &["of_a: 6", "switched:", "of_b:"],
    ];
    check(&PLUGINS, MORPHS, script, &expected.concat());
}

#[test]
fn a_wrong_type_or_port_is_refused_and_changes_nothing() {
    let script = "morph a AudioPort\nmorph of_a CVPort\nrun 2";
    let expected = [
        "status: 8",
        "status: 2",
        "of_a: 0",
        "switched: 0",
        "of_b: 3",
    ];
    check(&PLUGINS, MORPHS, script, &expected);
}

#[test]
fn cv_in_another_ports_buffer_goes_through_scratch_and_a_control_does_not() {
    let script = "
        morph a CVPort
        morph b CVPort
        share of_a b
        share of_b a
        floats a 1
        floats b 2
        run 3000
        morph a ControlPort
        morph b ControlPort
        run 3000";
    let (ones, twos) = (" 1".repeat(3000), " 2".repeat(3000));
    let (of_a, of_b) = (format!("of_a:{ones}"), format!("of_b:{twos}"));
    let expected = [
        ["status: 0", "status: 0", &of_a, "switched: 1", &of_b],
        [
            "status: 0",
            "status: 0",
            "of_a: 1",
            "switched: 1",
            "of_b: 2",
        ],
    ];
    check(&PLUGINS, MORPHS, script, &expected.concat());
}

#[test]
fn after_a_panic_each_output_is_cleared_as_what_it_now_is() {
    let script = "
        floats of_a 9
        floats of_b 9
        floats a -1
        morph a CVPort
        run 2
        morph a ControlPort
        morph b CVPort
        run 2";
    let expected = [
        &["status: 0", "of_a: 0 0", "switched: 0", "of_b: 0"][..],
        &[
            "status: 0",
            "status: 0",
            "of_a: 0",
            "switched: 0",
            "of_b: 0 0",
        ],
    ];
    check(&PLUGINS, MORPHS, script, &expected.concat());
}

#[test]
fn vca_follows_cv_in_the_c_host_and_is_an_amplifier_in_lv2apply() {
    let vca = Bundle::example("vca");
    let script = "morph envelope CVPort\nfloats envelope 0 0.5 1\nfloats audio_in 4\nrun 3";
    drive(&vca, "urn:lv2-sdk:vca urid", script).says(&["audio_out: 0 2 4\nlevel: 0 0.5 1\n"]);
    let turtle = vca.text("plugin.ttl");
    assert_eq!(
        turtle
            .matches("morph:supportsType lv2:ControlPort , lv2:CVPort")
            .count(),
        2
    );

    let input = Audio::sine(1, 1000, 440.0, 0.8);
    let output = Insert::new(&vca, "urn:lv2-sdk:vca")
        .set("gain", 0.1)
        .lv2apply(&input);
    output.assert_close(&input.amplified(-20.0), 1e-6);
}
