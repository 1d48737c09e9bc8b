use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

use crate::Limiter;
use crate::look_ahead::LookAhead;

/// The limiter's delay in frames: 5 ms at 48 kHz.
const DELAY: usize = 240;

/// A tone whose level jumps about between silence and +18 dB.
fn bursts() -> Vec<f32> {
    let sample = |frame: usize| (frame as f32 * 0.37).sin() * (frame / 331 * 5 % 9) as f32;
    (0..10_000).map(sample).collect()
}

fn peak(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |peak, it| it.abs().max(peak))
}

#[test]
fn a_quiet_signal_is_only_delayed_by_the_latency_that_is_reported() {
    for (rate, delay) in [(44_100.0, 221), (48_000.0, DELAY), (96_000.0, 480)] {
        let host = TestHost::new().sample_rate(rate);
        let mut limiter = host.instantiate::<Limiter>().unwrap();
        assert_eq!(limiter.run(0).get("latency"), delay as f32);

        let mut expected = vec![0.0; 1000];
        expected[delay] = 0.5;
        limiter.write("audio_in_left", &[0.5]).run(1000);
        assert_eq!(limiter.read("audio_out_left"), expected);
    }
}

#[test]
fn peaks_reach_the_ceiling_and_never_pass_it() {
    for (drive, ceiling, release) in [(0.0, -1.0, 100.0), (24.0, -24.0, 1.0), (6.0, 0.0, 1000.0)] {
        let mut limiter = Instance::new::<Limiter>();
        limiter.set("drive", drive).set("ceiling", ceiling);
        let [left, _] = limiter
            .set("release", release)
            .process([&bursts(), &bursts()]);
        assert!(peak(&left) <= db_to_gain(ceiling));
        assert!(peak(&left) > db_to_gain(ceiling - 0.01));
    }
}

#[test]
fn no_sample_passes_the_ceiling_while_the_drive_moves_in_blocks_of_any_length() {
    let (mut limiter, input) = (Instance::new::<Limiter>(), bursts());
    for (number, length) in [1, 7, 127, 128, 129, 240, 241, 242, 1000]
        .into_iter()
        .enumerate()
    {
        for (step, block) in input.chunks(length).take(300).enumerate() {
            limiter.set("drive", ((number + step) * 7 % 25) as f32);
            let [left, _] = limiter.process([block, block]);
            assert!(peak(&left) <= db_to_gain(-1.0), "blocks of {length}");
        }
    }
}

#[test]
fn the_gain_is_the_average_of_the_lowest_gains_in_the_window() {
    let allowed: Vec<_> = bursts()
        .iter()
        .map(|it| f64::from(it.abs()).max(1.0).recip())
        .collect();
    let mut gains = allowed.clone();
    let mut look_ahead = LookAhead::new(DELAY);
    gains
        .chunks_mut(100)
        .for_each(|it| _ = look_ahead.smooth(it, 0.01));

    let (mut envelopes, mut envelope) = (vec![1.0; DELAY], 1.0);
    for (frame, gain) in gains.into_iter().enumerate() {
        let window = &allowed[frame.saturating_sub(DELAY)..=frame];
        let least = window.iter().copied().fold(1.0, f64::min);
        envelope = least.min(envelope + (least - envelope) * 0.01);
        envelopes.push(envelope);
        let average = envelopes[frame..].iter().sum::<f64>() / (DELAY + 1) as f64;
        assert!((gain - average).abs() < 1e-9, "frame {frame}");
    }
}

#[test]
fn the_drive_glides_with_no_zipper_noise() {
    let mut limiter = Instance::new::<Limiter>();
    let [_, _] = limiter.process([&[0.01; 1000], &[0.01; 1000]]);
    let [left, _] = limiter
        .set("drive", 24.0)
        .process([&[0.01; 1300], &[0.01; 1300]]);
    for (frame, &sample) in left[DELAY..].iter().enumerate() {
        let expected = -40.0 + 24.0 * ((frame + 1) as f32 / 960.0).min(1.0);
        assert!(
            (gain_to_db(sample) - expected).abs() < 1e-4,
            "frame {frame}"
        );
    }
}

#[test]
fn a_peak_on_one_side_ramps_both_down_and_the_release_brings_them_back() {
    let mut limiter = Instance::new::<Limiter>();
    let mut left = vec![0.0; 10_000];
    left[1000] = 2.0;
    let [_, right] = limiter.set("ceiling", 0.0).process([&left, &[1.0; 10_000]]);

    let gain_at = |frame: usize| right[frame + DELAY];
    assert_eq!(gain_at(1000 - DELAY - 1), 1.0);
    assert!((gain_at(1000 - DELAY / 2) - 0.75).abs() < 0.01);
    assert_eq!(gain_at(1000), 0.5);
    assert!((gain_at(1000 + 4800) - (1.0 - 0.5 / std::f32::consts::E)).abs() < 0.01);
    assert!((limiter.get("reduction") - 6.02).abs() < 0.01);
}

#[test]
fn the_side_chain_pushes_a_quiet_signal_down() {
    let mut limiter = Instance::new::<Limiter>();
    limiter
        .set("ceiling", 0.0)
        .write("side_chain", &[4.0; 1000]);
    let [left, _] = limiter.process([&[0.5; 1000], &[0.5; 1000]]);
    assert_eq!(left[DELAY..], [0.125; 1000 - DELAY]);
}

#[test]
fn a_silent_side_chain_is_the_same_as_none() {
    let mut keyed = Instance::new::<Limiter>();
    keyed.set_connected("side_chain", true);
    let alone: [_; 2] = Instance::new::<Limiter>().process([&bursts(), &bursts()]);
    assert_eq!(keyed.process([&bursts(), &bursts()]), alone);
}

#[test]
fn the_bypass_keeps_the_latency() {
    let mut limiter = Instance::new::<Limiter>();
    limiter.set("enabled", false).set("drive", 12.0);
    let [left, _] = limiter.process([&bursts(), &bursts()]);
    assert_eq!(left[DELAY..], bursts()[..10_000 - DELAY]);
    assert_eq!(limiter.get("reduction"), 0.0);
}

#[test]
fn a_restart_sounds_as_new() {
    let mut limiter = Instance::new::<Limiter>();
    let first: [_; 2] = limiter.process([&bursts(), &bursts()]);
    assert_eq!(limiter.restart().process([&bursts(), &bursts()]), first);
}

#[test]
fn no_setting_at_any_sample_rate_gives_nan() {
    const WILD: [f32; 4] = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 0.0];
    let input = &bursts()[300..700];
    for rate in [f64::MIN_POSITIVE, 1.0, 8000.0, 768_000.0] {
        let host = TestHost::new().sample_rate(rate);
        let mut limiter = host.instantiate::<Limiter>().unwrap();
        for case in 0..64 {
            limiter.set("drive", WILD[case % 4]);
            limiter.set("ceiling", WILD[case / 4 % 4]);
            limiter.set("release", WILD[case / 16]);
            let [left, _] = limiter.write("side_chain", &WILD).process([input, input]);
            assert!(left.iter().all(|it| it.abs() <= 1.0), "{rate} Hz, {case}");
        }
    }
}

#[test]
fn it_says_why_it_refuses_an_absurd_sample_rate() {
    let refusal = TestHost::new().sample_rate(1e300).instantiate::<Limiter>();
    assert!(refusal.is_err_and(|error| error.to_string().contains("10 MHz")));
}
