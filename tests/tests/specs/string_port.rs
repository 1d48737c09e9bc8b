use std::process::Command;

use support::{Bundle, Run, c_program};

use crate::{PLUGINS, check, drive};

const GREETER: &str = "urn:test:greeter";

#[test]
fn texts_pass_both_ways_and_are_marked_once() {
    let script =
        "run 1\nrun 1\nstring name Zoë\nrun 0\nrun 1\nstring name Zoë\nrun 1\nrestart\nrun 1";
    let expected = [
        ["greeting: Hi \"you\" (changed)", "changes: 1"],
        ["greeting: Hi \"you\"", "changes: 1"],
        ["greeting: Hi Zoë (changed)", "changes: 2"],
        ["greeting: Hi Zoë", "changes: 2"],
        ["greeting: Hi Zoë", "changes: 3"],
        ["greeting: Hi Zoë (changed)", "changes: 1"],
    ];
    assert_eq!(check(&PLUGINS, GREETER, script, &expected.concat()), "");
}

#[test]
fn bad_input_is_an_error_that_the_plugin_sees() {
    let script = "string name null\nrun 1\nstring name ab%FF\nrun 1\nstring name\nrun 1";
    let printed = drive(&PLUGINS, GREETER, script);
    printed.says(&[
        "greeting: NoData (",
        "greeting: NotUtf8(2) (",
        "greeting: Hi  (",
    ]);
}

#[test]
fn an_output_is_cut_between_characters_and_reported() {
    const WHOLE: &str = "Hi aé€𝄞𝄞𝄞𝄞𝄞𝄞";
    // The port asks for 24 bytes. The last of each buffer is before a guard page.
    for storage in 1..30 {
        let script = format!(
            "capacity greeting {storage}\nstring name {}\nrun 1",
            &WHOLE[3..]
        );
        let kept = &WHOLE[..WHOLE.floor_char_boundary(storage.min(24) - 1)];
        let expected = [&*format!("greeting: {kept} (changed)"), "changes: 1"];
        let log = check(&PLUGINS, GREETER, &script, &expected);
        assert_eq!(log, "Greeter: port `greeting` cut 1 texts short\n");
    }
    let script = "run 1\ncapacity greeting 3\nrun 1\ncapacity greeting 0\nrun 1";
    drive(&PLUGINS, GREETER, script).says(&["greeting: Hi (changed)", "cut 1 texts"]);
    drive(&PLUGINS, GREETER, "string name a%00b\nrun 1").says(&["greeting: Hi a (", "cut 1 texts"]);
}

#[test]
fn a_panic_leaves_the_output_empty() {
    let printed = drive(&PLUGINS, GREETER, "run 1\nstring name panic\nrun 1");
    printed.says(&["greeting:  (changed)"]);
}

#[test]
fn a_ui_gets_and_sends_strings() {
    let printed = Command::new(c_program("tests/tests/specs/ui.c", &["lilv-0"]))
        .arg(PLUGINS.path().join("spec-plugins-ui.so"))
        .args([GREETER, "1", "grüße", "", "null", "short"])
        .succeeds();
    assert_eq!(
        printed.stdout,
        "3: 3\n0: GRÜSSE\n0: \n0: the host sent no text\n"
    );
    let turtle = PLUGINS.text("greeter.ttl");
    assert_eq!(
        turtle.matches("ui:protocol sp:StringTransfer").count(),
        2,
        "{turtle}"
    );
}

#[test]
fn morse_keys_its_default_and_then_a_new_text() {
    let script = "run 100\nstring text SOS\nrun 100";
    let printed = drive(&Bundle::example("morse"), "urn:lv2-sdk:morse", script);
    printed.says(&["word: CQ (changed)", "word: SOS (changed)"]);
    let samples = printed.stdout.lines().last().unwrap().split(' ').skip(1);
    let peak = samples.map(|it| it.parse().unwrap()).fold(0.0, f32::max);
    assert!((0.49..=0.5).contains(&peak), "{peak}");
}
