//! `amp` at -6 dB gives the right samples in every real host.

use support::hosts::Insert;
use support::{Audio, Bundle};

const TOLERANCE: f32 = 1e-6;

fn at_minus_6_db(amp: &Bundle) -> Insert<'_> {
    Insert::new(amp, "urn:lv2-sdk:amp").set("gain", -6.0)
}

#[track_caller]
fn check(play: impl Fn(&Insert, &Audio) -> Audio) {
    // A prime length, so that every host's last block is a short one.
    let input = Audio::sine(1, 10_007, 440.0, 0.8);
    let output = play(&at_minus_6_db(&Bundle::example("amp")), &input);
    output.assert_close(&input.amplified(-6.0), TOLERANCE);
}

#[test]
fn in_lv2apply() {
    check(|amp, input| amp.lv2apply(input));
}

#[test]
fn in_lv2file() {
    check(|amp, input| amp.lv2file(input));
}

#[test]
fn in_ffmpeg() {
    check(|amp, input| amp.ffmpeg(input));
}

#[test]
fn in_ecasound() {
    check(|amp, input| amp.ecasound(input));
}

#[test]
fn in_an_ardour_export() {
    let exports = at_minus_6_db(&Bundle::example("amp")).ardour();
    assert!(exports.dry.peak() > 0.05, "Ardour recorded silence");
    let expected = exports.dry.amplified(-6.0);
    exports.wet.assert_close(&expected, TOLERANCE);
}
