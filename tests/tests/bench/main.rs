//! `bench` gives a plugin the load that it names, and counts all of its time. No test here depends on
//! how quick the machine is.

use std::fs;
use std::path::Path;
use std::process::Command;

use support::{Bundle, Run, cargo_lv2, checkout};
use tempfile::TempDir;

fn bench(bundle: &Path, arguments: &[&str]) -> Command {
    let mut command = cargo_lv2(checkout());
    command.args(["bench", "--time", "0"]).arg(bundle);
    command.args(arguments);
    command
}

/// The cells of the column with this heading.
fn column(table: &str, heading: &str) -> Vec<String> {
    let mut lines = table.lines().skip_while(|it| !it.starts_with("  Load"));
    let start = lines.next().and_then(|it| it.find(heading));
    let start = start.unwrap_or_else(|| panic!("no {heading:?} in:\n{table}"));
    let rests = lines.map(|line| String::from_iter(line.chars().skip(start)));
    Vec::from_iter(rests.map(|it| it.split("  ").next().unwrap().into()))
}

fn number(cell: &str) -> f64 {
    cell.split([' ', '%']).next().unwrap().parse().unwrap()
}

#[test]
fn settings_and_automation_reach_the_plugin() {
    let amp = Bundle::example("amp");
    // The noise has peaks of -6 dB, and the middle half of the range ends at -4.5 dB.
    for (arguments, peaks) in [
        (&[][..], ["-6.0 dB", "-10.5 dB"]),
        (
            &["-s", "gain=-4", "--automate", "gain=0..12"],
            ["-10.0 dB", "6.0 dB"],
        ),
    ] {
        let table = bench(amp.path(), arguments).succeeds().stdout;
        assert_eq!(column(&table, "Load"), ["At rest", "Automation"]);
        for (peak, expected) in column(&table, "Output peak").iter().zip(peaks) {
            assert!((number(peak) - number(expected)).abs() < 0.15, "{table}");
        }
    }
}

#[test]
fn an_instrument_is_also_timed_with_notes_held() {
    let synth = Bundle::example("synth");
    let table = bench(synth.path(), &[]).succeeds().stdout;
    let loads = ["At rest", "Notes held", "Notes, automation"];
    assert_eq!(column(&table, "Load"), loads);
    let peaks = column(&table, "Output peak");
    assert!(
        peaks[0] == "silence" && number(&peaks[1]) > -15.0,
        "{table}"
    );
}

#[test]
fn a_second_plugin_has_the_same_settings_unless_it_is_given_its_own() {
    let amp = Bundle::example("amp");
    let same = ["-s", "gain=-4", "--against", amp.path().to_str().unwrap()];
    let table = bench(amp.path(), &same).succeeds().stdout;
    assert_eq!(column(&table, "Plugin"), ["1", "2", "1", "2"]);
    assert_eq!(column(&table, "Output peak")[..2], ["-10.0 dB"; 2]);

    let other = ["-s", "gain=-4", "--against", "/usr/lib/lv2/eg-amp.lv2"];
    let mut command = bench(amp.path(), &other);
    let table = command.args(["--against-set", "gain=3"]).succeeds().stdout;
    assert!(table.contains("2: Simple Amplifier"), "{table}");
    assert_eq!(column(&table, "Output peak")[..2], ["-10.0 dB", "-3.0 dB"]);
}

#[test]
fn a_plugins_own_threads_and_its_worst_block_are_counted() {
    // The slow blocks of the first are at the same places in each pass, and those of the second are not.
    assert_counted("-DPERIOD=128");
    assert_counted("-DPERIOD=100");
}

fn assert_counted(period: &str) {
    let folder = TempDir::new().unwrap();
    let turtle = "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n\
                  <urn:test:busy> a lv2:Plugin; lv2:binary <busy.so> .";
    fs::write(folder.path().join("manifest.ttl"), turtle).unwrap();
    Command::new("cc")
        .args(["-shared", "-fPIC", "-pthread", period, "-o", "busy.so"])
        .arg(checkout().join("tests/tests/bench/busy.c"))
        .current_dir(&folder)
        .succeeds();
    let table = bench(folder.path(), &[]).succeeds().stdout;
    let value = |heading| number(&column(&table, heading)[0]);
    // The plugin spins on the clock of its processor time, so a busy machine can only raise these.
    assert!(value("On other threads") > 75.0, "{table}");
    assert!(
        value("A frame") > value("On other threads") + 45.0,
        "{table}"
    );
    assert!(value("Worst block") > 390.0, "{table}");
    let share = value("A frame") * 48_000.0 / 1e7;
    assert!((value("Of real time") - share).abs() < 1e-3, "{table}");
}

#[test]
fn a_mistake_is_named() {
    let amp = Bundle::example("amp");
    for (arguments, message) in [
        (["--automate", "gain"], "write it as NAME=LOW..HIGH"),
        (["--automate", "gain=0..99"], "its range is -90 to 24"),
        (
            ["--automate", "level=0..1"],
            "no control or property `level`",
        ),
        (["--against", "missing.lv2"], "cannot open missing.lv2"),
    ] {
        bench(amp.path(), &arguments).fails().says(&[message]);
    }
}
