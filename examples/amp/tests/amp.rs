//! Tests of `amp`. They live here and include its source, so that the example itself has no test
//! code.

use lv2_test::Instance;

include!("../src/lib.rs");

#[test]
fn it_starts_out_changing_nothing() {
    let [output] = Instance::new::<Amp>().process([&[1.0, -0.25, 0.0]]);
    assert_eq!(output, [1.0, -0.25, 0.0]);
}

#[test]
fn twenty_decibels_are_a_factor_of_ten() {
    let mut amp = Instance::new::<Amp>();
    let [louder] = amp.set("gain", 20.0).process([&[0.05]]);
    let [quieter] = amp.set("gain", -20.0).process([&[0.05]]);
    assert!((louder[0] - 0.5).abs() < 1e-6);
    assert!((quieter[0] - 0.005).abs() < 1e-8);
}

#[test]
fn it_sounds_the_same_in_place() {
    let mut amp = Instance::new::<Amp>();
    let [apart] = amp.set("gain", -6.0).process([&[1.0, -0.5]]);
    amp.share_buffer("audio_out", "audio_in");
    assert_eq!(amp.process([&[1.0, -0.5]]), [apart]);
}

#[test]
fn a_wild_gain_counts_as_the_nearest_that_makes_sense() {
    let mut amp = Instance::new::<Amp>();
    for (wild, sane) in [(f32::INFINITY, 24.0), (-1e30, -90.0), (f32::NAN, 0.0)] {
        let [output] = amp.set("gain", wild).process([&[1.0]]);
        assert_eq!(output, [db_to_gain(sane)]);
    }
}
