//! The recipes of the factory sounds. `WRITE_SOUNDS=1 cargo test -p drums sounds` makes the files anew.

use std::f64::consts::TAU;
use std::path::Path;

use super::write_wav;

/// A sound, as a function of time that is called for each frame in turn.
type Signal = Box<dyn FnMut(f64) -> f64>;

/// Uniform numbers from -1 to 1. The generator is our own, so that no update changes the sounds.
fn random(mut state: u32) -> impl FnMut() -> f64 {
    move || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        f64::from(state as i32) / f64::from(i32::MAX)
    }
}

/// Noise through a resonant band-pass filter.
fn noise(rate: f64, hertz: f64, q: f64) -> impl FnMut() -> f64 {
    let (mut white, mut low, mut band) = (random(hertz as u32), 0.0, 0.0);
    let g = (TAU / 2.0 * hertz / rate).tan();
    move || {
        let out = (g * (white() - low) + band) / (1.0 + g * (g + 1.0 / q));
        (band, low) = (2.0 * out - band, low + 2.0 * g * out);
        out
    }
}

fn decay(time: f64, seconds: f64) -> f64 {
    (-time / seconds).exp()
}

/// The modes of a drum's head, each a ratio, a level and a decay. The blow tightens the head, so
/// the pitch starts higher by the share `bend`.
fn head(time: f64, hertz: f64, bend: f64, modes: &[(f64, f64, f64)]) -> f64 {
    let cycles = hertz * (time + bend * 0.025 * (1.0 - decay(time, 0.025)));
    let mode = |&(ratio, level, seconds): &(f64, f64, f64)| {
        level * (TAU * ratio * cycles).sin() * decay(time, seconds)
    };
    modes.iter().map(mode).sum()
}

/// Many inharmonic partials between two frequencies, as a cymbal has. The higher ones die sooner.
fn metal(count: u32, low: f64, high: f64, seconds: f64) -> impl Fn(f64) -> f64 {
    let mut random = random(count);
    let partial = |_| {
        let hertz = low + (high - low) * random().abs();
        (hertz, random(), seconds * (6000.0 / hertz).powf(0.3))
    };
    let partials: Vec<_> = (0..count).map(partial).collect();
    move |time| head(time, 1.0, 0.0, &partials) / f64::from(count).sqrt()
}

fn kick(rate: f64) -> Signal {
    let mut beater = noise(rate, 2500.0, 0.8);
    Box::new(move |time| {
        let body = head(time, 50.0, 2.4, &[(1.0, 1.0, 0.12), (1.6, 0.25, 0.03)]);
        (1.6 * body).tanh() + 0.9 * beater() * decay(time, 0.005)
    })
}

fn tom(rate: f64, hertz: f64) -> Signal {
    let (mut stick, ring) = (noise(rate, 1500.0 + 6.0 * hertz, 0.7), 1.3 / hertz.sqrt());
    let modes = [(1.0, 1.0, ring), (1.59, 0.4, 0.05), (2.14, 0.25, 0.035)];
    Box::new(move |time| head(time, hertz, 0.5, &modes) + 0.9 * stick() * decay(time, 0.012))
}

fn snare(rate: f64, hertz: f64, rattle: f64) -> Signal {
    let mut wires = noise(rate, 22.0 * hertz, 0.45);
    let modes = [(1.0, 0.8, 0.04), (1.78, 0.45, 0.03), (2.6, 0.2, 0.02)];
    Box::new(move |time| {
        (head(time, hertz, 0.3, &modes) + 3.0 * wires() * decay(time, rattle)).tanh()
    })
}

fn rim(rate: f64) -> Signal {
    let mut stick = noise(rate, 3500.0, 1.0);
    let modes = [(1.0, 0.7, 0.014), (3.6, 0.8, 0.009), (5.5, 0.3, 0.006)];
    Box::new(move |time| head(time, 470.0, 0.0, &modes) + 1.5 * stick() * decay(time, 0.004))
}

/// Three hands that are a little early, and a fourth with the room's echo.
fn clap(rate: f64) -> Signal {
    let (mut palms, mut air) = (noise(rate, 1150.0, 2.0), noise(rate, 3000.0, 0.8));
    Box::new(move |time| {
        let level = match time < 0.03 {
            true => decay(time % 0.01, 0.003),
            false => 0.6 * decay(time - 0.03, 0.01) + 0.4 * decay(time - 0.03, 0.06),
        };
        (palms() + 0.5 * air()) * level
    })
}

fn hat(rate: f64, attack: f64, seconds: f64) -> Signal {
    let (plates, mut hiss) = (
        metal(90, 5000.0, 14_500.0, seconds),
        noise(rate, 9500.0, 1.5),
    );
    Box::new(move |time| (plates(time) + hiss() * decay(time, seconds)) * (time / attack).min(1.0))
}

fn crash(rate: f64) -> Signal {
    let (shimmer, gong) = (
        metal(160, 2500.0, 13_000.0, 0.4),
        metal(30, 400.0, 2500.0, 0.15),
    );
    let mut wash = noise(rate, 6000.0, 0.7);
    Box::new(move |time| {
        let burst = 1.3 * decay(time, 0.35) + decay(time, 0.03);
        shimmer(time) + 0.5 * gong(time) + wash() * burst
    })
}

fn ride(rate: f64) -> Signal {
    let (ping, body) = (
        metal(14, 3000.0, 8500.0, 0.22),
        metal(120, 350.0, 13_000.0, 0.55),
    );
    let mut stick = noise(rate, 8000.0, 1.0);
    Box::new(move |time| {
        ping(time)
            + 0.5 * body(time)
            + stick() * (2.0 * decay(time, 0.008) + 0.2 * decay(time, 0.4))
    })
}

/// Each sound's file name, sample rate and samples, in the order of the pads. The low drums need
/// only a low rate, which keeps their files small.
pub fn factory() -> [(&'static str, u32, Vec<i16>); 16] {
    let (low, high) = (16_000.0, 32_000.0);
    let recipes = [
        ("kick", low, 0.45, 0.9, kick(low)),
        ("rim", high, 0.08, 0.5, rim(high)),
        ("snare", high, 0.35, 0.75, snare(high, 185.0, 0.06)),
        ("clap", high, 0.3, 0.7, clap(high)),
        ("tight-snare", high, 0.22, 0.75, snare(high, 245.0, 0.035)),
        ("low-floor-tom", low, 0.6, 0.7, tom(low, 73.0)),
        ("closed-hat", high, 0.1, 0.4, hat(high, 0.0003, 0.018)),
        ("floor-tom", low, 0.55, 0.7, tom(low, 87.0)),
        ("pedal-hat", high, 0.13, 0.25, hat(high, 0.006, 0.025)),
        ("low-tom", low, 0.5, 0.7, tom(low, 104.0)),
        ("open-hat", high, 0.65, 0.4, hat(high, 0.001, 0.18)),
        ("low-mid-tom", low, 0.45, 0.7, tom(low, 124.0)),
        ("high-mid-tom", low, 0.4, 0.7, tom(low, 147.0)),
        ("crash", high, 1.5, 0.55, crash(high)),
        ("high-tom", low, 0.4, 0.7, tom(low, 175.0)),
        ("ride", high, 1.3, 0.35, ride(high)),
    ];
    recipes.map(|(name, rate, seconds, peak, mut signal)| {
        let times = (0..(rate * seconds) as u32).map(|frame| f64::from(frame) / rate);
        let faded = times.map(|time| signal(time) * (3.0 - 3.0 * time / seconds).min(1.0));
        let sound: Vec<_> = faded.collect();
        // A full scale of 0.5 leaves room for several drums at once.
        let gain = 16_384.0 * peak / sound.iter().fold(0.0, |most, it| it.abs().max(most));
        let samples = sound.iter().map(|it| (it * gain).round() as i16);
        (name, rate as u32, samples.collect())
    })
}

#[test]
fn the_factory_sounds_are_what_these_recipes_make() {
    for (name, rate, samples) in factory() {
        let path = Path::new("kit").join(name).with_extension("wav");
        if std::env::var_os("WRITE_SOUNDS").is_some() {
            write_wav(&path, rate, 1, samples.clone());
        }
        let mut file = hound::WavReader::open(path).unwrap();
        assert_eq!(
            (file.spec().sample_rate, file.len() as usize),
            (rate, samples.len())
        );
        // Another system's `sin` may round differently.
        let mut pairs = file.samples::<i16>().zip(samples);
        assert!(
            pairs.all(|(stored, made)| stored.unwrap().abs_diff(made) <= 1),
            "{name}"
        );
    }
}
