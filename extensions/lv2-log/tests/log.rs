//! Tests logging through the host's C interface.

use std::process::Command;

use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

/// Logs at every level when activated, and traces each string that it is sent.
#[derive(Plugin)]
#[plugin(uri = "urn:test:talker")]
struct Talker {
    #[port]
    input: AtomIn<&'static str>,
    #[host]
    log: Log,
}

impl Process for Talker {
    fn activate(&mut self, host: &Host) {
        let log = host.log();
        log.error("an error");
        log.warning("a warning");
        log.note("a\0note");
        log.trace("a trace");
    }

    fn run(&mut self, io: Io<Self>) {
        for (frame, text) in io.input {
            io.log.trace(format_args!("{text} at {frame}"));
        }
    }
}

#[test]
fn each_level_reaches_the_host() {
    let plugin = Instance::new::<Talker>();
    for (level, line) in [
        ("Error", "an error"),
        ("Warning", "a warning"),
        ("Note", "a note"),
        ("Trace", "a trace"),
    ] {
        assert_eq!(
            plugin.log_of(&format!("http://lv2plug.in/ns/ext/log#{level}")),
            [format!("Talker: {line}")]
        );
    }
}

#[test]
fn a_trace_needs_no_heap_and_its_text_is_no_format() {
    let mut plugin = Instance::new::<Talker>();
    assert_eq!(
        plugin.send("input", 3, "100%s %n").run(8).log()[4],
        "Talker: 100%s %n at 3"
    );
}

#[test]
fn a_long_line_is_cut_between_characters() {
    let mut plugin = Instance::new::<Talker>();
    let line = plugin
        .send("input", 0, "♪".repeat(1000))
        .run(8)
        .log()
        .remove(4);
    assert_eq!(line, format!("Talker: {}…", "♪".repeat(330)));
}

#[test]
fn other_levels_are_not_cut() {
    #[derive(Plugin)]
    #[plugin(uri = "urn:test:wordy")]
    struct Wordy {}

    impl Process for Wordy {
        fn activate(&mut self, host: &Host) {
            host.log().error("/folder".repeat(500));
        }

        fn run(&mut self, _: Io<Self>) {}
    }
    let line = format!("Wordy: {}", "/folder".repeat(500));
    assert_eq!(Instance::new::<Wordy>().log(), [line]);
}

#[test]
fn a_log_with_null_data_is_no_log() {
    let host = TestHost::new().with_feature("http://lv2plug.in/ns/ext/log#log");
    assert_eq!(
        host.instantiate::<Talker>()
            .unwrap()
            .send("input", 0, "text")
            .run(8)
            .log(),
        [""; 0]
    );
}

#[test]
fn without_a_log_all_but_traces_go_to_standard_error() {
    const IS_CHILD: &str = "LV2_LOG_TEST_CHILD";
    if std::env::var_os(IS_CHILD).is_some() {
        let host = TestHost::new().without_feature("http://lv2plug.in/ns/ext/log#log");
        host.instantiate::<Talker>()
            .unwrap()
            .send("input", 0, "text")
            .run(8);
        return;
    }
    let mut child = Command::new(std::env::current_exe().unwrap());
    let output = child
        .arg("without_a_log")
        .env(IS_CHILD, "1")
        .output()
        .unwrap();
    assert!(output.status.success());
    assert_eq!(
        String::from_utf8(output.stderr).unwrap(),
        "Talker: an error\nTalker: a warning\nTalker: a note\n"
    );
}
