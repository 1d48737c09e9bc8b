//! `info`, on a package of ours and on a bundle that we did not write.

use support::{Finished, Run, cargo_lv2, checkout};
use tempfile::TempDir;

use crate::lv2;

#[track_caller]
fn assert_rows(info: &Finished, rows: &[&str]) {
    let squeeze = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    let lines: Vec<_> = info.stdout.lines().map(squeeze).collect();
    for row in rows {
        assert!(
            lines.iter().any(|line| line == row),
            "no {row:?} in:\n{}",
            info.stdout
        );
    }
}

#[test]
fn it_shows_ports_features_and_presets() {
    let target = TempDir::new().unwrap();
    let mut info = cargo_lv2(checkout());
    info.args(["info", "eq"])
        .env("CARGO_TARGET_DIR", target.path());
    let rows = [
        "EQ <urn:lv2-sdk:eq> (ParaEQPlugin, version 2.0)",
        "1 band_1_frequency Band 1 Frequency control in 20..=20000 100 hz logarithmic",
        "17 level Level control out -60..=12 -60 db",
        "lv2:hardRTCapable optional",
        "Telephone Colour",
    ];
    let phrases = ["0=Bell, 1=Low Shelf", "Skipped the UI of eq"];
    assert_rows(info.succeeds().says(&phrases), &rows);
    // A bundle without its UI must not take the place of one that has it.
    assert!(!target.path().join("lv2").exists());
}

#[test]
fn it_reads_any_bundle_without_a_crate() {
    let home = TempDir::new().unwrap();
    let info = |path: &str| lv2(home.path(), &[&"info", &path]);
    let rows = [
        "2 out Out audio out",
        "<http://lv2plug.in/plugins/eg-sampler#sample> sample Path writable <click.wav>",
        "work:schedule required",
        "state:interface provided",
    ];
    assert_rows(&info("/usr/lib/lv2/eg-sampler.lv2/").succeeds(), &rows);
    info("missing.lv2")
        .fails()
        .says(&["cannot open missing.lv2"]);
    info("./").fails().says(&["is not an LV2 bundle"]);
}
