//! `eq` has the response of its analogue prototypes in real hosts, which also load its presets.

use std::f64::consts::{PI, TAU};

use support::hosts::Insert;
use support::{Audio, Bundle, RATE};

const URI: &str = "urn:lv2-sdk:eq";

/// By the numbers that projects store.
#[derive(Clone, Copy)]
enum Shape {
    Bell = 0,
    LowShelf = 1,
    HighShelf = 2,
    HighPass = 3,
    LowPass = 4,
    Notch = 5,
}

/// Shape, frequency, gain and Q.
type Band = (Shape, f32, f32, f32);

/// The gain factor of a band's transfer function in `s`, under the bilinear transform.
fn computed((shape, frequency, gain, q): Band, hertz: f64) -> f64 {
    let warp = |hertz: f64| (PI * hertz / f64::from(RATE)).tan();
    let w = warp(hertz) / warp(frequency.into());
    let magnitude = |[s2, s1, s0]: [f64; 3]| (s0 - s2 * w * w).hypot(s1 * w);
    let (a, d) = (10f64.powf(f64::from(gain) / 40.0), 1.0 / f64::from(q));
    let slope = a.sqrt() * d;
    let (zeros, poles) = match shape {
        Shape::Bell => ([1.0, a * d, 1.0], [1.0, d / a, 1.0]),
        Shape::LowShelf => ([a, a * slope, a * a], [a, slope, 1.0]),
        Shape::HighShelf => ([a * a, a * slope, a], [1.0, slope, a]),
        Shape::HighPass => ([1.0, 0.0, 0.0], [1.0, d, 1.0]),
        Shape::LowPass => ([0.0, 0.0, 1.0], [1.0, d, 1.0]),
        Shape::Notch => ([1.0, 0.0, 1.0], [1.0, d, 1.0]),
    };
    magnitude(zeros) / magnitude(poles)
}

/// The gain factor at one frequency of an impulse response.
fn measured(response: &[f32], hertz: f64) -> f64 {
    let (mut real, mut imaginary) = (0.0, 0.0);
    for (frame, &sample) in response.iter().enumerate() {
        let (sin, cos) = (TAU * hertz * frame as f64 / f64::from(RATE)).sin_cos();
        real += f64::from(sample) * cos;
        imaginary += f64::from(sample) * sin;
    }
    real.hypot(imaginary)
}

/// The channels differ, so that a swap or a leak between them shows.
const IMPULSES: [f32; 2] = [0.25, -0.125];

fn impulses() -> Audio {
    let sample = |channel: usize, frame| if frame == 0 { IMPULSES[channel] } else { 0.0 };
    Audio::from_fn(2, 10_007, sample)
}

#[track_caller]
fn assert_response(output: &Audio, bands: &[Band]) {
    assert_eq!(output.channels.len(), 2);
    for (response, impulse) in output.channels.iter().zip(IMPULSES) {
        // Every third of an octave from 20 Hz to 20 kHz.
        for hertz in (0..=30).map(|step| 20.0 * 10f64.powf(f64::from(step) / 10.0)) {
            let expected: f64 = bands.iter().map(|&band| computed(band, hertz)).product();
            let got = measured(response, hertz) / f64::from(impulse.abs());
            assert!(
                (got - expected).abs() < 1e-4,
                "{hertz} Hz: {got}, not {expected}"
            );
        }
    }
}

fn with_bands<'a>(eq: &'a Bundle, bands: &[Band]) -> Insert<'a> {
    let numbered = bands.iter().zip(1..);
    numbered.fold(
        Insert::new(eq, URI),
        |insert, (&(shape, frequency, gain, q), n)| {
            insert
                .set(&format!("band_{n}_shape"), f32::from(shape as u8))
                .set(&format!("band_{n}_frequency"), frequency)
                .set(&format!("band_{n}_gain"), gain)
                .set(&format!("band_{n}_q"), q)
        },
    )
}

#[test]
fn every_shape_matches_its_computed_response() {
    let eq = Bundle::example("eq");
    let gains = [
        (Shape::LowShelf, 150.0, 6.0, 0.707),
        (Shape::Bell, 900.0, -12.0, 2.0),
        (Shape::Bell, 3000.0, 9.0, 0.5),
        (Shape::HighShelf, 11_000.0, -5.0, 1.0),
    ];
    let cuts = [
        (Shape::HighPass, 90.0, 0.0, 0.9),
        (Shape::Notch, 2000.0, 0.0, 4.0),
        (Shape::LowPass, 7000.0, 0.0, 1.5),
    ];
    for bands in [&gains[..], &cuts] {
        let insert = with_bands(&eq, bands);
        assert_response(&insert.lv2apply(&impulses()), bands);
        assert_response(&insert.lv2file(&impulses()), bands);
        assert_response(&insert.ffmpeg(&impulses()), bands);
    }
}

#[test]
fn a_preset_loads_in_lv2file() {
    let eq = Bundle::example("eq");
    let output = Insert::new(&eq, URI).lv2file_with(&["-P", "Telephone"], &impulses());
    let telephone = [
        (Shape::HighPass, 300.0, 0.0, 0.707),
        (Shape::Bell, 1500.0, 6.0, 0.707),
        (Shape::LowPass, 3400.0, 0.0, 0.707),
    ];
    assert_response(&output, &telephone);
}

#[test]
fn the_bypass_gives_the_input_exactly() {
    let eq = Bundle::example("eq");
    let bypassed = with_bands(&eq, &[(Shape::LowPass, 100.0, 0.0, 1.0)]).set("enabled", 0.0);
    assert_eq!(bypassed.ffmpeg(&impulses()), impulses());
}
