//! `check` passes every example, and makes each of its findings of a plugin that has that fault.

mod cases;
mod lints;
mod rust;
mod settings;

use std::process::Command;

use serde_json::Value;
use support::{Bundle, Run, cargo_lv2, example_names};

/// The report of `check` in JSON, whose exit status must agree with it.
fn report(command: &mut Command) -> Value {
    let output = command.arg("--json").output().unwrap();
    let Ok(report) = serde_json::from_slice::<Value>(&output.stdout) else {
        panic!("{}", String::from_utf8_lossy(&output.stderr));
    };
    assert_eq!(report["version"], 1);
    assert_eq!(
        output.status.code(),
        Some((report["passed"] == false).into())
    );
    report
}

fn check(bundle: &Bundle) -> Command {
    let mut command = cargo_lv2(bundle.lv2_path());
    command.arg("check").arg(bundle.path());
    command
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn plugins(report: &Value) -> &[Value] {
    list(&report["bundles"][0]["plugins"])
}

/// Each finding on a line: `error[kind] message when … | details`.
fn findings(owner: &Value) -> Vec<String> {
    let line = |it: &Value| {
        let text = |key: &str| it[key].as_str().unwrap_or_default().to_owned();
        let [severity, kind, message, when] = ["severity", "kind", "message", "when"].map(text);
        format!(
            "{severity}[{kind}] {message} when {when} | {}",
            it["details"]
        )
    };
    list(&owner["findings"]).iter().map(line).collect()
}

/// Asserts that one of the lines has all these phrases.
#[track_caller]
fn assert_found(what: &str, lines: &[String], phrases: &[&str]) {
    let is_match = |line: &String| phrases.iter().all(|it| line.contains(it));
    assert!(
        lines.iter().any(is_match),
        "{what}: no {phrases:?} in {lines:#?}"
    );
}

#[test]
fn every_example_passes_without_a_warning() {
    let mut failures = Vec::new();
    for name in example_names() {
        let report = report(check(&Bundle::example(&name)).arg("--strict"));
        assert!(!plugins(&report).is_empty(), "{name} has no plugin");
        failures.extend(findings(&report["bundles"][0]));
        for plugin in plugins(&report) {
            failures.extend(findings(plugin).iter().map(|it| format!("{name}: {it}")));
            for case in list(&plugin["cases"])
                .iter()
                .filter(|it| it["result"] != "skipped" && it["result"] != "refused")
            {
                assert!(case["note"].is_null(), "{name} was not compared: {case}");
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn the_table_says_what_was_played_and_what_was_not() {
    let output = check(&Bundle::example("amp")).succeeds();
    output.says(&[
        "Amp <urn:lv2-sdk:amp>",
        "1 plugin played, 0 errors, 0 warnings",
    ]);
    let rows: Vec<_> = output
        .stdout
        .lines()
        .map(|it| it.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    assert_found("the table", &rows, &["in-place passed outputs on"]);
    assert_found("the table", &rows, &["state skipped (it has no state)"]);
}
