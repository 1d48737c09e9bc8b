use lv2_test::{Instance, TestHost};

use crate::{Lfo, Wave};

/// Starts the plugin at a sample rate of 8 Hz, so that a cycle at the default rate has eight
/// frames.
fn slow() -> Instance {
    TestHost::new()
        .sample_rate(8.0)
        .instantiate::<Lfo>()
        .unwrap()
}

#[track_caller]
fn assert_plays(lfo: &mut Instance, expected: &[f32]) {
    let output = lfo.run(expected.len()).read("out");
    let is_close = output
        .iter()
        .zip(expected)
        .all(|(a, b)| (a - b).abs() < 1e-3);
    assert!(is_close, "{output:?}, not {expected:?}");
}

#[test]
fn each_wave_has_its_shape() {
    for (wave, cycle) in [
        (
            Wave::Sine,
            [0.0, 0.707, 1.0, 0.707, 0.0, -0.707, -1.0, -0.707],
        ),
        (Wave::Triangle, [0.0, 0.5, 1.0, 0.5, 0.0, -0.5, -1.0, -0.5]),
        (Wave::Saw, [0.0, 0.25, 0.5, 0.75, -1.0, -0.75, -0.5, -0.25]),
        (Wave::Square, [1.0, 1.0, 1.0, 1.0, -1.0, -1.0, -1.0, -1.0]),
    ] {
        assert_plays(slow().set("wave", wave), &cycle.repeat(2));
    }
}

#[test]
fn rate_depth_and_phase_set_its_speed_size_and_start() {
    let mut lfo = slow();
    lfo.set("rate", 2.0).set("depth", 0.5).set("phase", 90.0);
    assert_plays(&mut lfo, &[0.5, 0.0, -0.5, 0.0, 0.5]);
}

#[test]
fn reset_starts_the_cycle_again_once_for_each_press() {
    let mut lfo = slow();
    assert_plays(lfo.set("wave", Wave::Saw), &[0.0, 0.25, 0.5]);
    assert_plays(lfo.set("reset", true), &[0.0, 0.25]);
    assert_plays(&mut lfo, &[0.5]);
    assert_plays(lfo.set("reset", false), &[0.75]);
    assert_plays(lfo.set("reset", true), &[0.0]);
}

#[test]
fn a_restart_starts_the_cycle_again() {
    assert_plays(slow().run(3).restart(), &[0.0, 0.707]);
}

#[test]
fn no_setting_at_any_sample_rate_leaves_the_range() {
    const WILD: [f32; 4] = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 1.0];
    for rate in [f64::MIN_POSITIVE, 1.0, 48_000.0, f64::MAX] {
        let mut lfo = TestHost::new()
            .sample_rate(rate)
            .instantiate::<Lfo>()
            .unwrap();
        for case in 0..256 {
            lfo.set("wave", (case / 64) as f32)
                .set("rate", WILD[case % 4]);
            lfo.set("depth", WILD[case / 4 % 4])
                .set("phase", WILD[case / 16 % 4]);
            let output = lfo.run(50).read("out");
            assert!(output.iter().all(|it| it.abs() <= 1.0), "{rate} Hz, {case}");
        }
    }
}
