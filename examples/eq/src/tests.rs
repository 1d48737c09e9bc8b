use std::f64::consts::TAU;

use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};
use wide::f64x2;

use crate::Eq;
use crate::filter::{Filter, Shape, Tuning};

/// Returns half a second of a sine wave, at a sample rate of 48 kHz.
fn tone(hertz: f64) -> Vec<f32> {
    let sample = |frame| (TAU * hertz * f64::from(frame) / 48_000.0).sin() as f32;
    (0..24_000).map(sample).collect()
}

/// Measures the equaliser's gain in decibels at `hertz`, once the filters have settled.
fn gain_at(eq: &mut Instance, hertz: f64) -> f32 {
    let input = tone(hertz);
    let [output, _] = eq.process([&input, &input]);
    let level = |samples: &[f32]| {
        samples[12_000..]
            .iter()
            .map(|it| it * it)
            .sum::<f32>()
            .sqrt()
    };
    gain_to_db(level(&output) / level(&input))
}

/// Returns the largest jump between neighbouring samples. A click shows as a large jump.
fn steepest(samples: &[f32]) -> f32 {
    let jumps = samples.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    jumps.fold(0.0, f32::max)
}

#[track_caller]
fn assert_near(value: f32, expected: f32) {
    assert!((value - expected).abs() < 0.1, "{value}, not {expected}");
}

#[test]
fn it_starts_out_changing_nothing() {
    let (left, right) = (tone(100.0), tone(3000.0));
    let output = Instance::new::<Eq>().process([&left, &right]);
    assert_eq!(output, [left, right]);
}

#[test]
fn each_shape_acts_on_its_own_side_of_the_frequency() {
    // The expected gains in decibels far below the band's frequency, at it, and far above it.
    // `None` means less than -40.
    for (shape, expected) in [
        (Shape::Bell, [Some(0.0), Some(12.0), Some(0.0)]),
        (Shape::LowShelf, [Some(12.0), Some(6.0), Some(0.0)]),
        (Shape::HighShelf, [Some(0.0), Some(6.0), Some(12.0)]),
        (Shape::HighPass, [None, Some(-3.0), Some(0.0)]),
        (Shape::LowPass, [Some(0.0), Some(-3.0), None]),
        (Shape::Notch, [Some(0.0), None, Some(0.0)]),
    ] {
        let mut eq = Instance::new::<Eq>();
        eq.set("bands[0].shape", shape).set("bands[0].gain", 12.0);
        eq.set("bands[0].frequency", 1000.0);
        for (hertz, expected) in [20.0, 1000.0, 20_000.0].into_iter().zip(expected) {
            let gain = gain_at(&mut eq, hertz);
            match expected {
                Some(expected) => assert_near(gain, expected),
                None => assert!(gain < -40.0, "{shape:?} at {hertz} Hz: {gain}"),
            }
        }
    }
}

#[test]
fn the_editors_curve_is_what_is_heard() {
    use Shape::*;
    for shape in [Bell, LowShelf, HighShelf, HighPass, LowPass, Notch] {
        let mut eq = Instance::new::<Eq>();
        eq.set("bands[0].shape", shape)
            .set("bands[0].frequency", 1000.0)
            .set("bands[0].gain", -9.0)
            .set("bands[0].q", 2.0);
        let tuning = Tuning::new(shape, 1000.0 / 48_000.0, -9.0, 2.0);
        for hertz in [200.0, 800.0, 1200.0, 12_000.0] {
            let error = tuning.response(hertz / 48_000.0) as f32 - gain_at(&mut eq, hertz);
            assert!(error.abs() < 0.01, "{shape:?} at {hertz} Hz: {error} dB");
        }
    }
}

#[test]
fn the_lowest_and_narrowest_bell_is_right_to_a_hundredth_of_a_decibel() {
    let host = TestHost::new().sample_rate(192_000.0);
    let mut eq = host.instantiate::<Eq>().unwrap();
    eq.set("bands[0].frequency", 20.0).set("bands[0].q", 10.0);
    // At this sample rate, these frames are two periods of 20 Hz.
    let input = tone(5.0)[..19_200].repeat(15);
    let [output, _] = eq.set("bands[0].gain", -24.0).process([&input, &input]);
    let peak = output[268_800..].iter().fold(0.0, |peak, it| it.max(peak));
    assert!((gain_to_db(peak) + 24.0).abs() < 0.01, "{peak}");
}

#[test]
fn a_glide_has_no_zipper_noise() {
    let input = &tone(300.0)[..1920];
    for (control, target) in [("frequency", 900.0), ("gain", -12.0), ("q", 4.0)] {
        let mut eq = Instance::new::<Eq>();
        eq.set("bands[0].frequency", 200.0)
            .set("bands[0].gain", 12.0);
        let [_, _] = eq.process([input, input]);
        eq.set(&format!("bands[0].{control}"), target);
        let [output, _] = eq.process([input, input]);

        // The reference is a filter that is retuned in every frame.
        let mut controls = [
            ("frequency", Smoothing::Logarithmic, 200.0),
            ("gain", Smoothing::Linear, 12.0),
            ("q", Smoothing::Logarithmic, 0.707),
        ]
        .map(|(name, shape, start)| {
            let mut smoother = Smoother::new(shape, 20.0, 48_000.0);
            smoother.jump_to(start);
            smoother.glide_to(if name == control { target } else { start });
            smoother
        });
        let (mut filter, mut worst) = (Filter::default(), 0.0f32);
        for (frame, &sample) in input.repeat(2).iter().enumerate() {
            let frames = usize::from(frame >= input.len());
            let [hertz, gain, q] = controls.each_mut().map(|it| f64::from(it.skip(frames)));
            filter.jump_to(&Tuning::new(Shape::Bell, hertz / 48_000.0, gain, q));
            let expected = filter.process(f64x2::splat(sample.into())).to_array()[0] as f32;
            if let Some(frame) = frame.checked_sub(input.len()) {
                worst = worst.max((output[frame] - expected).abs());
            }
        }
        assert!(
            gain_to_db(worst) < -50.0,
            "{control}: {} dB",
            gain_to_db(worst)
        );
    }
}

#[test]
fn bands_add_up() {
    let mut eq = Instance::new::<Eq>();
    eq.set("bands[1].gain", 9.0).set("bands[3].gain", -4.0);
    eq.set("bands[3].frequency", 500.0);
    assert_near(gain_at(&mut eq, 500.0), 5.0);
}

#[test]
fn neither_the_bypass_nor_a_jump_in_gain_clicks() {
    let mut eq = Instance::new::<Eq>();
    eq.set("bands[0].shape", Shape::LowShelf);
    eq.set("bands[0].frequency", 1000.0);
    let steady = [0.1; 4800];
    let mut heard = Vec::new();
    for (control, value) in [("enabled", 1.0), ("bands[0].gain", 20.0), ("enabled", 0.0)] {
        let [left, _] = eq.set(control, value).process([&steady, &steady]);
        heard.extend(left);
    }
    assert_near(heard[9599], 1.0);
    assert_eq!(heard.last(), Some(&0.1));
    assert!(steepest(&heard) < 0.005);
}

#[test]
fn the_meter_shows_the_peak_and_falls_by_20_db_a_second() {
    let mut eq = Instance::new::<Eq>();
    assert_eq!(eq.run(0).get("level"), -60.0);
    let [_, _] = eq.process([&[0.01], &[-0.1]]);
    assert_near(eq.get("level"), -20.0);
    assert_near(eq.run(24_000).get("level"), -30.0);
}

#[test]
fn a_restart_ends_the_ringing() {
    let mut eq = Instance::new::<Eq>();
    eq.set("bands[0].gain", 24.0).set("bands[0].q", 10.0);
    gain_at(&mut eq, 100.0);
    assert_eq!(eq.restart().run(64).read("audio_out_left"), [0.0; 64]);
}

#[test]
fn it_recovers_from_nan_in_its_input() {
    let mut eq = Instance::new::<Eq>();
    let [_, _] = eq.process([&[f32::NAN], &[f32::INFINITY]]);
    assert_eq!(eq.process([&[0.5], &[0.5]]), [[0.5], [0.5]]);
}

#[test]
fn no_setting_at_any_sample_rate_gives_nan() {
    const WILD: [f32; 4] = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 0.0];
    let input = &tone(5000.0)[..200];
    for rate in [
        f64::MIN_POSITIVE,
        1.0,
        8000.0,
        40_000.0,
        768_000.0,
        f64::MAX,
    ] {
        let mut eq = TestHost::new()
            .sample_rate(rate)
            .instantiate::<Eq>()
            .unwrap();
        for case in 0..6 * 64 {
            eq.set("bands[0].shape", (case / 64) as f32);
            eq.set("bands[0].frequency", WILD[case % 4]);
            eq.set("bands[0].gain", WILD[case / 4 % 4]);
            eq.set("bands[0].q", WILD[case / 16 % 4]);
            let [left, _] = eq.process([input, input]);
            assert!(left.iter().all(|it| it.is_finite()), "{rate} Hz, {case}");
            assert!(eq.get("level").is_finite());
        }
    }
}
