use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

#[derive(Plugin)]
#[plugin(uri = "urn:test:glide")]
struct Glide {
    #[port(range = 0.0..=8.0, smoothing_ms = 4.0)]
    linear: Smoothed,
    #[port(range = 1.0..=16.0, logarithmic, smoothing_ms = 4.0)]
    ratio: Smoothed,
    #[port(range = 0.0..=1.0, smoothing = Exponential, smoothing_ms = 4.0)]
    pole: Smoothed,
    #[port(range = 0.0..=8.0, smoothing_ms = 4.0)]
    blockwise: Smoothed,
    #[port]
    enabled: Enabled,
    #[port]
    out: [CvOut; 5],
}

impl Process for Glide {
    fn run(&mut self, io: Io<Self>) {
        io.out[0].fill_with(|| self.linear.next());
        io.out[1].fill_with(|| self.ratio.next());
        io.out[2].fill_with(|| self.pole.next());
        io.out[3].fill(self.blockwise.get());
        io.out[4].fill_with(|| self.enabled.mix([0.0], [10.0])[0]);
    }
}

/// A frame is a millisecond.
fn glide() -> Instance {
    let mut plugin = TestHost::new()
        .sample_rate(1000.0)
        .instantiate::<Glide>()
        .unwrap();
    plugin.run(1);
    plugin
}

#[test]
fn each_curve_ends_on_time_and_exactly() {
    let mut plugin = glide();
    plugin
        .set("linear", 8.0)
        .set("ratio", 16.0)
        .set("pole", 1.0)
        .run(5);
    assert_eq!(plugin.read("out[0]"), [2.0, 4.0, 6.0, 8.0, 8.0]);
    assert_eq!(plugin.read("out[1]"), [2.0, 4.0, 8.0, 16.0, 16.0]);
    assert_eq!(plugin.read("out[2]"), [0.9, 0.99, 0.999, 1.0, 1.0]);
}

#[test]
fn a_new_target_starts_from_where_the_glide_is() {
    let mut plugin = glide();
    plugin.set("linear", 8.0).run(2).set("linear", 0.0).run(4);
    assert_eq!(plugin.read("out[0]"), [3.0, 2.0, 1.0, 0.0]);
}

#[test]
fn a_glide_keeps_time_without_next() {
    let mut plugin = glide();
    plugin.set("blockwise", 8.0);
    let starts = [3, 0, 1, 1].map(|frames| plugin.run(frames).read("out[3]").first().copied());
    assert_eq!(starts, [Some(0.0), None, Some(6.0), Some(8.0)]);
}

#[test]
fn the_first_value_after_activate_is_taken_at_once() {
    let mut plugin = glide();
    plugin
        .set("linear", 8.0)
        .set("enabled", false)
        .restart()
        .run(1);
    assert_eq!(
        [plugin.read("out[0]"), plugin.read("out[4]")],
        [[8.0], [0.0]]
    );
}

#[test]
fn bypass_fades_in_ten_milliseconds() {
    let mut plugin = glide();
    let fade = plugin.set("enabled", -1.0).run(11).read("out[4]");
    let expected = [9.0, 8.0, 7.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0, 0.0, 0.0];
    assert!(
        fade.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-5),
        "{fade:?}"
    );
    assert_eq!(fade[9], 0.0);
}

#[test]
fn a_glide_is_monotonic_and_skipping_agrees_with_stepping() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let curve = [
            Smoothing::Linear,
            Smoothing::Logarithmic,
            Smoothing::Exponential,
        ][random.usize(..3)];
        let [from, to] = [(); 2].map(|()| (random.f32() - 0.3) * 10f32.powi(random.i32(-3..30)));
        let mut stepped = Smoother::new(curve, random.f32() * 10.0, 48_000.0);
        stepped.jump_to(from);
        stepped.glide_to(to);
        let (mut skipped, frames, mut last) = (stepped.clone(), random.usize(1..600), from);
        for _ in 0..frames {
            let value = stepped.next();
            assert!(
                (last.min(to)..=last.max(to)).contains(&value),
                "{curve:?} {from} {to}"
            );
            last = value;
        }
        assert!((skipped.skip(frames) - last).abs() <= 1e-6 * from.abs().max(to.abs()));
        assert_eq!(skipped.is_settled(), stepped.is_settled());
    }
}

#[test]
fn a_smoother_that_is_reset_takes_one_target_at_once() {
    let mut smoother = Smoother::new(Smoothing::Linear, 4.0, 1000.0);
    smoother.glide_to(8.0);
    smoother.reset();
    assert_eq!(smoother.skip(10), 8.0);
    smoother.glide_to(4.0);
    assert_eq!(smoother.get(), 4.0);
    smoother.glide_to(0.0);
    assert_eq!(smoother.next(), 3.0);
}

#[test]
fn a_bypass_ends_its_fade_in_a_plugin_that_mixes_nothing() {
    #[derive(Plugin)]
    #[plugin(uri = "urn:test:idle")]
    struct Idle {
        #[port]
        enabled: Enabled,
        #[port]
        bypassed: ControlOut<bool>,
    }

    impl Process for Idle {
        fn run(&mut self, _: Io<Self>) {
            self.bypassed.set(self.enabled.is_bypassed());
        }
    }

    let mut plugin = lv2_test::Instance::new::<Idle>();
    plugin.run(1).set("enabled", false);
    assert_eq!(plugin.run(480).get("bypassed"), 0.0);
    assert_eq!(plugin.run(1).get("bypassed"), 1.0);
}

#[test]
fn filling_a_slice_agrees_with_stepping() {
    let mut random = fastrand::Rng::with_seed(3);
    for case in 0..600 {
        let curve = [
            Smoothing::Linear,
            Smoothing::Logarithmic,
            Smoothing::Exponential,
        ][case % 3];
        let [from, to] = [(); 2].map(|()| random.f32() * 160.0 - 120.0);
        let mut stepped = Smoother::new(curve, random.f32() * 5.0, 48_000.0);
        stepped.jump_to(from);
        stepped.glide_to(to);
        let (mut filled, mut as_gain) = (stepped.clone(), stepped.clone());
        for _ in 0..6 {
            let mut values = vec![f32::NAN; random.usize(..70)];
            let mut gains = values.clone();
            filled.fill(&mut values);
            as_gain.fill_gain(&mut gains);
            for (value, gain) in values.into_iter().zip(gains) {
                let expected = stepped.next();
                assert!((value - expected).abs() <= 1e-5, "{curve:?} {from} {to}");
                assert!(gain_to_db(gain / db_to_gain(value)).abs() < 1e-5, "{value}");
                assert!(!stepped.is_settled() || (value, gain) == (to, db_to_gain(to)));
            }
            assert_eq!(filled.is_settled(), stepped.is_settled());
            assert_eq!(as_gain.get(), filled.get());
        }
    }
}

#[test]
fn a_gain_beyond_the_range_of_floats_stays_monotonic() {
    let (mut smoother, mut gains) = (Smoother::new(Smoothing::Linear, 100.0, 1000.0), [0.0; 99]);
    smoother.jump_to(-2000.0);
    smoother.glide_to(2000.0);
    smoother.fill_gain(&mut gains);
    assert!(gains.is_sorted() && gains[0] < 1e-37 && gains[98] > 1e38);
}

#[test]
fn skips_of_one_length_follow_each_new_glide() {
    let mut smoother = Smoother::new(Smoothing::Logarithmic, 4.0, 1000.0);
    smoother.jump_to(1.0);
    smoother.glide_to(16.0);
    assert_eq!([1, 1].map(|frames| smoother.skip(frames)), [2.0, 4.0]);
    smoother.glide_to(324.0);
    assert_eq!([1, 2].map(|frames| smoother.skip(frames)), [12.0, 108.0]);
}

/// Does in stretches what `Glide` does frame by frame.
#[derive(Plugin)]
#[plugin(uri = "urn:test:stretches")]
struct Stretches {
    #[port(range = 0.0..=8.0, smoothing_ms = 4.0)]
    linear: Smoothed,
    #[port]
    enabled: Enabled,
    /// Which method moves the fade on.
    #[port(range = 0..=2)]
    method: Control<i32>,
    #[port]
    audio: Stereo,
}

impl Process for Stretches {
    fn run(&mut self, io: Io<Self>) {
        for [left, right] in io.audio.chunks_mut(3) {
            self.linear.fill(left);
            right.fill(10.0);
            match self.method.get() {
                0 => self.enabled.mix_slices([&[-10.0; 4]], [right]),
                1 => self.enabled.fill(right),
                _ => right[0] = self.enabled.skip(right.len()),
            }
        }
    }
}

#[test]
fn fields_glide_in_stretches_as_they_do_frame_by_frame() {
    for method in 0..3 {
        let host = TestHost::new().sample_rate(1000.0);
        let (mut plugin, mut stepped) = (host.instantiate::<Stretches>().unwrap(), glide());
        plugin.set("method", method).run(1);
        for (level, is_enabled, frames) in [(8.0, false, 5), (2.0, false, 11), (2.0, true, 14)] {
            for it in [&mut plugin, &mut stepped] {
                it.set("linear", level)
                    .set("enabled", is_enabled)
                    .run(frames);
            }
            assert_eq!(plugin.read("audio_out_left"), stepped.read("out[0]"));
            let (shares, right) = (stepped.read("out[4]"), plugin.read("audio_out_right"));
            for frame in 0..frames {
                let expected = match method {
                    0 => 2.0 * shares[frame] - 10.0,
                    1 => shares[frame] / 10.0,
                    _ if frame % 3 == 0 => shares[(frame + 2).min(frames - 1)] / 10.0,
                    _ => 10.0,
                };
                assert!(
                    (right[frame] - expected).abs() < 1e-5,
                    "{method}: {right:?}"
                );
            }
        }
    }
}
