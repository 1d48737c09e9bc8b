//! Our examples against plugins that musicians use, timed as `cargo lv2 bench` times them. Before a
//! race, each contender is recorded to show that it really does the work.

pub mod convolver;
pub mod eq;
pub mod limiter;
pub mod synth;

use std::f64::consts::TAU;
use std::path::PathBuf;
use std::sync::Once;
use std::time::Duration;

use cargo_lv2::__bench::{Conditions, Load, Player, Subject, Timing, race};
use support::RATE;

use crate::build;

const CONDITIONS: Conditions = Conditions {
    sample_rate: RATE as f64,
    block: 256,
    notes: 57..=64,
};

/// A plugin with its settings, and the name that it has in the table.
#[derive(Clone)]
struct Contender {
    name: &'static str,
    subject: Subject,
}

impl Contender {
    fn new(name: &'static str, bundle: PathBuf, uri: &str) -> Self {
        let subject = Subject {
            bundles: vec![bundle],
            plugin: Some(uri.into()),
            ..Subject::default()
        };
        Self { name, subject }
    }

    /// An example, first as a tuned bundle and then as a plain one.
    fn ours(package: &str) -> [Self; 2] {
        let uri = format!("urn:lv2-sdk:{package}");
        [("tuned", true), ("plain", false)]
            .map(|(name, is_tuned)| Self::new(name, build::bundle(package, is_tuned), &uri))
    }

    fn set<T: Into<String>>(mut self, settings: impl IntoIterator<Item = T>) -> Self {
        let settings = settings.into_iter().map(Into::into);
        self.subject.settings.extend(settings);
        self
    }

    fn start(&self, load: Load) -> Player {
        Player::new(&self.subject, load, &CONDITIONS).unwrap_or_else(|error| panic!("{error:#}"))
    }
}

/// Calls `check` on each contender, races them, and prints a row for each peer. Our tuned and plain
/// bundles are the first two.
fn contest(work: &str, load: Load, contenders: &[Contender], check: impl Fn(&str, &mut Player)) {
    let mut players: Vec<_> = contenders.iter().map(|it| it.start(load)).collect();
    for (contender, player) in contenders.iter().zip(&mut players) {
        check(contender.name, player);
    }
    let timings = race(&mut players, Duration::from_secs(3)).expect("no plugin reports an error");

    static HEAD: Once = Once::new();
    HEAD.call_once(|| {
        println!(
            "\n| Work | Peer | Peer, ns | Ours, ns | Ratio | Not tuned | Our worst block | Peer's |"
        );
        println!("|---|---|--:|--:|--:|--:|--:|--:|");
    });
    let (tuned, plain) = (timings[0], timings[1]);
    let worst = |it: &Timing| it.worst_block / (it.frame * CONDITIONS.block as f64);
    for (peer, timing) in contenders.iter().zip(&timings).skip(2) {
        println!(
            "| {work} | {} | {:.1} | {:.1} | **{:.2}** | {:.2} | {:.1}× | {:.1}× |",
            peer.name,
            timing.frame,
            tuned.frame,
            timing.frame / tuned.frame,
            timing.frame / plain.frame,
            worst(&tuned),
            worst(timing),
        );
    }
}

/// Plays a signal into every input, and returns each output.
fn record(player: &mut Player, signal: &[f32]) -> Vec<Vec<f32>> {
    let sound = player.record(signal).expect("the plugin reports no error");
    assert!(!sound.is_empty(), "the plugin has an audio output");
    sound
}

/// The amplitude of one frequency in decibels, through a Hann window.
fn level_at(samples: &[f32], hertz: f64) -> f64 {
    let (mut real, mut imaginary, length) = (0.0, 0.0, samples.len() as f64);
    for (frame, &sample) in samples.iter().enumerate() {
        let sample = f64::from(sample) * (1.0 - (TAU * frame as f64 / length).cos());
        let (sin, cos) = (TAU * hertz * frame as f64 / f64::from(RATE)).sin_cos();
        (real, imaginary) = (real + sample * cos, imaginary + sample * sin);
    }
    20.0 * (2.0 * f64::hypot(real, imaginary) / length).log10()
}

/// The gain in decibels of each output for a quiet sine, in the middle of a pass.
fn gains_at(player: &mut Player, hertz: f64) -> Vec<f64> {
    let sine = support::Audio::sine(1, player.frames(), hertz, 0.01);
    let middle = player.frames() / 2;
    let gain = |output: &Vec<f32>| level_at(&output[middle - 2400..middle + 2400], hertz) + 40.0;
    record(player, &sine.channels[0]).iter().map(gain).collect()
}

#[track_caller]
fn assert_near(name: &str, what: &str, values: &[f64], expected: f64, tolerance: f64) {
    assert!(
        values.iter().all(|it| (it - expected).abs() <= tolerance),
        "{name} does other work: {what} is {values:.3?}, not {expected:.3}"
    );
}
