//! Makes the factory responses. `UPDATE_ASSETS=1 cargo test -p convolver factory` writes them anew.

use std::f64::consts::TAU;
use std::path::Path;

/// White noise from a linear congruential generator, so that it never changes with a crate's version.
fn noise(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 32) as f64 / f64::from(1u32 << 31) - 1.0
    }
}

/// Runs a state-variable filter over `samples`. `mix` weighs its low-, band- and high-pass outputs, so
/// `[1, gain, 1]` is a bell.
fn filter(samples: &mut [f64], rate: f64, hertz: f64, q: f64, mix: [f64; 3]) {
    let (g, mut states) = ((TAU / 2.0 * hertz / rate).tan(), [0.0; 2]);
    for sample in samples {
        let high = (*sample - (1.0 / q + g) * states[0] - states[1]) / (1.0 + g / q + g * g);
        let band = g * high + states[0];
        let low = g * band + states[1];
        states = [g * high + band, g * band + low];
        *sample = mix[0] * low + mix[1] * band / q + mix[2] * high;
    }
}

const LOW: [f64; 3] = [1.0, 0.0, 0.0];
const BAND: [f64; 3] = [0.0, 1.0, 0.0];
const HIGH: [f64; 3] = [0.0, 0.0, 1.0];

/// Noise in octave bands from 125 Hz to 8 kHz, each of which falls by 60 dB in its own time. It swells
/// for `onset` seconds, and fades to nothing at its end.
fn tail(rate: f64, seconds: f64, onset: f64, decays: [f64; 7], seed: u64) -> Vec<f64> {
    let mut tail = vec![0.0; (seconds * rate) as usize];
    let mut noise = noise(seed);
    for (octave, decay) in (0..).zip(decays) {
        let mut band: Vec<_> = tail.iter().map(|_| noise()).collect();
        for _ in 0..2 {
            filter(&mut band, rate, 125.0 * 2f64.powi(octave), 1.0, BAND);
        }
        for (frame, sample) in tail.iter_mut().enumerate() {
            let time = frame as f64 / rate;
            let edges = (time / onset).min(1.0).powi(2) * (5.0 - 5.0 * time / seconds).min(1.0);
            *sample += band[frame] * edges * 1e-3f64.powf(time / decay);
        }
    }
    tail
}

/// Scales a reverb so that it is about as loud as its input over the range of most instruments.
fn levelled(samples: Vec<f64>, rate: f64) -> Vec<f64> {
    let mut middle = samples.clone();
    filter(&mut middle, rate, 1000.0, 0.5, BAND);
    let mut reference = vec![0.0; samples.len()];
    reference[0] = 1.0;
    filter(&mut reference, rate, 1000.0, 0.5, BAND);
    let energy = |samples: &[f64]| samples.iter().map(|it| it * it).sum::<f64>();
    let gain = (energy(&reference) / energy(&middle)).sqrt();
    samples.iter().map(|it| it * gain).collect()
}

/// A small wooden room: a dozen distinct reflections, then a short, dark tail.
fn room(seed: u64) -> Vec<f64> {
    let rate = 48_000.0;
    let decays = [0.6, 0.6, 0.55, 0.5, 0.45, 0.35, 0.22];
    let mut samples = tail(rate, 0.5, 0.025, decays, seed);
    let mut random = noise(!seed);
    for reflection in 0..12 {
        let time = 0.006 + 0.003 * (f64::from(reflection) + 0.45 * random());
        samples[(time * rate) as usize] += 0.012 / time * random().signum();
    }
    filter(&mut samples, rate, 9000.0, 0.6, LOW);
    filter(&mut samples, rate, 70.0, 0.7, HIGH);
    levelled(samples, rate)
}

/// A steel plate: dense from the start, bright, and with little bass.
fn plate(seed: u64) -> Vec<f64> {
    let rate = 32_000.0;
    let decays = [1.7, 2.0, 2.1, 2.0, 1.9, 1.6, 1.1];
    let mut samples = tail(rate, 1.7, 0.004, decays, seed);
    filter(&mut samples, rate, 140.0, 0.7, HIGH);
    levelled(samples, rate)
}

/// A closed guitar cabinet: a thump near 100 Hz, scooped middle, a bite near 2.5 kHz, and a steep fall
/// from 5 kHz.
fn cabinet() -> Vec<f64> {
    let mut samples = vec![0.0; 2048];
    // The cone, and two echoes from inside the box.
    (samples[0], samples[53], samples[91]) = (0.75, -0.09, 0.05);
    for (hertz, q, mix) in [
        (90.0, 1.5, HIGH),
        (500.0, 0.9, [1.0, 0.65, 1.0]),
        (1500.0, 4.0, [1.0, 0.6, 1.0]),
        (2500.0, 2.0, [1.0, 1.7, 1.0]),
        (3900.0, 4.0, [1.0, 1.3, 1.0]),
        (5000.0, 1.2, LOW),
        (5500.0, 0.6, LOW),
    ] {
        filter(&mut samples, 48_000.0, hertz, q, mix);
    }
    samples
}

#[test]
fn the_factory_responses_are_those_that_this_code_makes() {
    for (name, sample_rate, channels) in [
        ("room", 48_000, vec![room(1), room(2)]),
        ("plate", 32_000, vec![plate(3), plate(4)]),
        ("cabinet", 48_000, vec![cabinet()]),
    ] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("assets/{name}.wav"));
        let frames = (0..channels[0].len()).flat_map(|at| channels.iter().map(move |it| it[at]));
        let made: Vec<_> = frames.map(|it| (it * 32_768.0).round() as i32).collect();
        let spec = hound::WavSpec {
            channels: channels.len() as u16,
            sample_rate,
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        if std::env::var_os("UPDATE_ASSETS").is_some() {
            let mut writer = hound::WavWriter::create(&path, spec).unwrap();
            made.iter().for_each(|it| writer.write_sample(*it).unwrap());
        }
        let reader = hound::WavReader::open(&path).unwrap();
        assert_eq!((reader.spec(), reader.len() as usize), (spec, made.len()));
        // Another system's `tan` and `powf` may round differently.
        let mut pairs = reader.into_samples::<i32>().zip(made);
        assert!(pairs.all(|(stored, made)| stored.unwrap().abs_diff(made) <= 1));
    }
}
