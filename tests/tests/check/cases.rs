//! Each case does what it says: it finds a fault that only such a host would meet.

use std::collections::BTreeSet;
use std::fs;

use support::{Run, checkout, faulty_plugin};

use crate::{assert_found, check, findings, list, plugins, report};

/// A fault of `faulty.c`, the case that meets it, and phrases of the finding.
#[rustfmt::skip]
const FAULTS: &[(&str, &str, &[&str])] = &[
    ("absent", "load", &["error[load]", "no plugin <urn:test:faulty>"]),
    ("no-interface", "load", &["error[interface]", "declares state:interface"]),
    ("any-interface", "load", &["error[interface]", "for any URI"]),
    ("refuses", "plain", &["error[refused]"]),
    ("crashes", "plain", &["error[crash]", "SIGSEGV", "in crash_if", "in misbehave"]),
    ("exits", "plain", &["error[crash]", "exit status: 0"]),
    ("recurses", "plain", &["error[stack-overflow]"]),
    ("reads-in-activate", "late-ports", &["error[crash]", "in activate"]),
    ("restore-needs-active", "plain", &["error[crash]", "in restore"]),
    ("needs-flags", "plain", &["error[crash]", "in restore"]),
    ("allocates", "plain", &["error[heap-call]", "`malloc`", "in misbehave", "faulty.c:"]),
    ("locks", "plain", &["error[blocking-call]", "`pthread_mutex_lock`"]),
    ("maps", "plain", &["error[blocking-call]", "`urid:map`"]),
    ("nan", "plain", &["error[not-finite]", "`out` is NaN at frame 0"]),
    ("no-meter", "plain", &["error[unwritten]", "`latency`"]),
    ("leaves-chunk", "plain", &["error[unwritten]", "`notify`"]),
    ("writes-input", "plain", &["error[input-changed]", "`in`"]),
    ("late-event", "plain", &["error[bad-atom]", "at frame 273 of a block of 256"]),
    ("long-event", "plain", &["error[bad-atom]", "past the end of the sequence"]),
    ("preset", "presets", &["error[crash]", "the preset is \"Loud\""]),
    ("resets-unnamed", "partial-presets", &["warning[state]", "#level>", "the preset is \"Soft\""]),
    ("high-rate", "sample-rates", &["error[not-finite]", "rate is 192000"]),
    ("remembers", "reset", &["error[not-reset]", "`out`"]),
    ("wrong-latency", "latency", &["error[latency]", "of 7 frames, and delays by 8"]),
    ("late-and-wrong", "latency", &["error[latency]", "of 8 frames, and delays by 1000"]),
    ("undelayed-bypass", "bypass", &["error[latency]", "of 8 frames, and delays by 0", "bypassed"]),
    ("lazy-latency", "empty-run", &["error[latency]", "of 0 frames, not 8"]),
    ("by-fours", "block-lengths", &["error[unwritten]", "frame 0 of a block of 1"]),
    ("trusts-promise", "broken-promise", &["error[overrun]", "promises 256 frames and runs 1"]),
    ("short-long", "odd-options", &["error[crash]", "atom:Long of 4 bytes"]),
    ("clears-first", "in-place", &["error[differs]", "`out` has the buffer of `in`"]),
    ("needs-optional", "unconnected", &["error[crash]"]),
    ("stays-control", "morph", &["error[crash]"]),
    ("no-morph", "morph", &["error[interface]", "morph:currentType"]),
    ("divides", "ranges", &["error[not-finite]", "`gain` is at its minimum"]),
    ("trusts-control", "wild-controls", &["error[not-finite]", "`gain` is NaN"]),
    ("keeps-nan", "bad-samples", &["warning[not-finite]", "`out` is still not finite"]),
    ("mutes-after-nan", "bad-samples", &["warning[not-finite]", "`out` is still silent"]),
    ("assumes-map", "no-features", &["error[crash]"]),
    ("needs-worker", "missing-features", &["error[refused]", "lacks work:schedule"]),
    ("null-uri", "null-features", &["error[crash]", "null URI"]),
    ("null-data", "null-features", &["error[crash]", "null data"]),
    ("null-atoms", "null-atom-ports", &["error[crash]"]),
    ("ignores-capacity", "full-buffers", &["error[overrun]", "`notify`", "16 bytes"]),
    ("backwards", "full-buffers", &["error[bad-atom]", "out of order"]),
    ("answers-first", "crowded-output", &["error[differs]", "`notify`", "4096 bytes"]),
    ("short-midi", "odd-events", &["error[crash]", "short messages"]),
    ("expects-chunk", "odd-outputs", &["error[crash]", "sequence of size 8"]),
    ("adds-header", "odd-outputs", &["error[overrun]", "counts its header"]),
    ("forgets-capacity", "stale-outputs", &["warning[differs]", "`notify`"]),
    ("one-buffer", "shared-outputs", &["error[crash]"]),
    ("unmaps-unit", "unknown-unit", &["error[crash]"]),
    ("long-beat", "positions", &["error[crash]", "beat is a Long"]),
    ("needs-tempo", "positions", &["error[crash]", "only a frame and a speed"]),
    ("negative-frame", "positions", &["error[crash]", "negative frame"]),
    ("trusts-beat", "qtractor-transport", &["warning[differs]", "counts from 1"]),
    ("trusts-beat", "carla-transport", &["warning[differs]", "within the bar"]),
    ("trusts-beat", "juce-transport", &["warning[differs]", "quarter notes"]),
    ("trusts-frame", "audacity-transport", &["warning[differs]", "at frame 0"]),
    ("trusts-property", "properties", &["error[not-finite]", "is set to NaN"]),
    ("frees-in-response", "properties", &["error[heap-call]", "in work_response"]),
    ("forgets", "state", &["error[state]", "not as it was when saved"]),
    ("cannot-save", "state", &["error[state]", "`save` failed"]),
    ("ignores-active-restore", "odd-restores", &["error[state]", "saves another value", "while active"]),
    ("restore-needs-worker", "odd-restores", &["error[crash]", "with no worker"]),
    ("needs-key", "odd-restores", &["error[crash]", "value is missing"]),
    ("needs-default-state", "no-default-state", &["error[differs]"]),
    ("saves-urid", "raw-state", &["warning[state]", "lost the value of <urn:test:faulty#level>", "it is changed,"]),
    ("changes-type", "raw-state", &["warning[state]", "lost the value of <urn:test:faulty#level>", "it is changed,"]),
    ("omits-default", "raw-state", &["warning[state]", "lost the value of <urn:test:faulty#level>", "put back"]),
    ("looks-beside-link", "linked-files", &["error[state]", "restored as links"]),
    ("saves-link", "linked-files", &["warning[state]", "renamed"]),
    ("races", "save-during-run", &["error[crash]", "in save"]),
    ("needs-copy", "workers", &["error[crash]", "uncopied"]),
    ("end-run-needs-run", "early-end-run", &["error[crash]", "in end_run"]),
    ("end-run-reads", "foreign-end-run", &["error[crash]", "in end_run"]),
    ("end-run-writes", "foreign-end-run", &["error[overrun]", "the host's memory"]),
    ("one-thread", "threads", &["error[crash]"]),
    ("large-struct", "small-stack", &["error[stack-overflow]", "starts with 512 KB"]),
    ("maps-in-threads", "unlocked-map", &["error[race]"]),
    ("no-first-picture", "inline-display", &["error[interface]", "no picture", "before the first"]),
    ("fixed-width", "inline-display", &["error[interface]", "100 by 1 pixels, in a room of 44"]),
    ("short-rows", "inline-display", &["error[interface]", "rows of 104 bytes"]),
    ("draws-in-race", "inline-display", &["error[crash]", "in render"]),
    ("raw-name", "midnam", &["error[interface]", "not well-formed"]),
    ("other-model", "midnam", &["error[interface]", "the model that"]),
    ("no-manufacturer", "midnam", &["error[interface]", "no manufacturer"]),
    ("high-note", "midnam", &["error[interface]", "from 0 to 127"]),
    ("one-model", "midnam", &["warning[interface]", "two instances"]),
    ("endless-programs", "programs", &["error[interface]", "no end"]),
    ("no-name", "programs", &["error[interface]", "no name"]),
    ("one-number", "programs", &["error[interface]", "same bank and number"]),
    ("trusts-program", "programs", &["error[crash]", "does not exist"]),
    ("program-allocates", "programs", &["error[heap-call]", "in select_program"]),
    ("wild-program", "programs", &["warning[interface]", "`gain` outside"]),
    ("late-program", "programs", &["error[state]", "replaces the restored state"]),
    ("thread-local", "unload", &["error[crash]", "before the thread of its worker ends"]),
    ("thread-local", "many-loads", &["warning[leak]", "keeps 1 of"]),
    ("parses", "decimal-comma", &["error[differs]"]),
];

#[test]
fn without_a_fault_it_passes_every_case_and_each_has_a_fault_and_a_row_in_the_manual() {
    let report = report(&mut check(&faulty_plugin(&[])));
    let plugin = &plugins(&report)[0];
    assert_eq!(findings(plugin), [""; 0]);

    let manual = fs::read_to_string(checkout().join("docs/testing.md")).unwrap();
    let proved: BTreeSet<_> = FAULTS.iter().map(|it| it.1).collect();
    assert_eq!(list(&plugin["cases"]).len(), proved.len());
    for case in list(&plugin["cases"]) {
        let name = case["name"].as_str().unwrap();
        if name == "no-features" {
            assert_eq!(case["result"], "refused");
            assert_eq!(case["note"], "it requires urid:map");
        } else {
            assert_eq!(case["result"], "passed", "{case}");
        }
        assert!(proved.contains(name), "no fault proves `{name}`");
        assert!(
            manual.contains(&format!("| `{name}` |")),
            "the manual lacks `{name}`"
        );
    }
}

#[test]
fn each_fault_is_found_by_its_case() {
    let bundle = faulty_plugin(&[]);
    for (fault, case, phrases) in FAULTS {
        let report = report(check(&bundle).args(["--case", case]).env("FAULT", fault));
        assert_found(fault, &findings(&plugins(&report)[0]), phrases);
        assert_eq!(
            report["passed"],
            phrases[0].starts_with("warning"),
            "{fault}"
        );
    }
}

#[test]
fn a_hang_is_a_finding_and_costs_one_time_limit() {
    let bundle = faulty_plugin(&[]);
    let mut command = check(&bundle);
    command.args(["--timeout=1", "--case=plain", "--case=reset"]);
    command.env("FAULT", "hangs").fails().says(&[
        "error[hang]: it did not finish in 1s",
        "(an earlier case could not end)",
    ]);
}

#[test]
fn one_fault_is_told_once_however_many_cases_meet_it() {
    let report = report(check(&faulty_plugin(&[])).env("FAULT", "locks"));
    assert_eq!(report["errors"], 1);
    assert!(list(&plugins(&report)[0]["findings"][0]["cases"]).len() > 30);
}

#[test]
fn a_delay_that_no_port_reports_is_a_warning_which_strict_fails() {
    let bundle = faulty_plugin(&[("lv2:designation lv2:latency ;", "")]);
    let warning = "warning[latency]: it delays by 8 frames, and reports no latency";
    check(&bundle)
        .arg("--case=latency")
        .succeeds()
        .says(&[warning]);
    check(&bundle)
        .args(["--case=latency", "--strict"])
        .fails()
        .says(&[warning]);
}

#[test]
fn a_late_response_is_no_fault_and_no_class_excuses_a_wrong_latency() {
    let latency = |class, fault| {
        let bundle = faulty_plugin(&[("lv2:UtilityPlugin", class)]);
        let report = report(check(&bundle).arg("--case=latency").env("FAULT", fault));
        findings(&plugins(&report)[0])
    };
    for class in ["lv2:SimulatorPlugin", "lv2:ReverbPlugin"] {
        assert_eq!(latency(class, "late-response"), [""; 0]);
        for fault in ["wrong-latency", "late-and-wrong"] {
            assert_found(class, &latency(class, fault), &["error[latency]"]);
        }
    }
    let look_ahead = latency("lv2:LimiterPlugin", "late-response");
    assert_found(
        "a limiter",
        &look_ahead,
        &["error[latency]", "delays by 968"],
    );
}

#[test]
fn a_plugin_that_is_slow_to_sound_is_not_called_silent() {
    let bundle = faulty_plugin(&[("patch:Message, midi:MidiEvent,", "patch:Message,")]);
    let report = report(
        check(&bundle)
            .arg("--case=plain")
            .env("FAULT", "slow-start"),
    );
    assert_eq!(findings(&plugins(&report)[0]), [""; 0]);
}

#[test]
fn a_plugin_may_say_that_it_has_nothing_to_save() {
    let bundle = faulty_plugin(&[]);
    let cases = ["--case=small-stack", "--case=save-during-run"];
    let report = report(check(&bundle).args(cases).env("FAULT", "has-nothing"));
    assert_eq!(findings(&plugins(&report)[0]), [""; 0]);
}

#[test]
fn progress_names_each_case_if_asked_and_leaves_the_json_alone() {
    let bundle = faulty_plugin(&[]);
    let mut command = check(&bundle);
    command.args(["--json", "--case=load", "--case=plain"]);
    let output = command.env("CARGO_TERM_PROGRESS_WHEN", "always").succeeds();
    output.says(&[
        "Reading presets (2 of 2 done)",
        "Playing load (0 of 2 cases done)",
        "Playing plain (1 of 2 cases done)",
    ]);
    assert_eq!(output.stdout.lines().count(), 1);
}

#[test]
fn a_plugin_that_others_wrote_is_played_with_its_worker_and_state() {
    let bundle = support::Bundle::at("/usr/lib/lv2/eg-sampler.lv2".into());
    let cases = [
        "--case=plain",
        "--case=state",
        "--case=early-end-run",
        "--case=raw-state",
        "--case=foreign-end-run",
        "--case=small-stack",
        "--case=unload",
        "--case=many-loads",
    ];
    let report = report(check(&bundle).args(cases));
    let plugin = &plugins(&report)[0];
    assert!(list(&plugin["cases"]).iter().all(|it| it["note"].is_null()));
    // That of LV2 1.18.4 really does leave the time stamp off an event after a restore.
    let is_known =
        |it: &String| it.contains("[description]") || it.contains("`notify` has an event at");
    assert!(findings(plugin).iter().all(is_known), "{report:#}");
}
