//! Measures a plugin's delay with an impulse.

use std::collections::HashMap;
use std::fmt;
use std::ops::RangeInclusive;

use crate::check::case_env::{BLOCK, CaseEnv, Outcome, Stop, needs};
use crate::check::player::Player;
use crate::host::{is_latency, is_main_audio};

/// The impulse's height: quiet enough to pass a compressor unchanged, and loud enough to open a gate.
const IMPULSE: f32 = 0.25;
/// The seconds to wait for a fade to end, and again for the response to come.
const LISTENING: f64 = 0.35;
const MAX_LATENCY: usize = 1 << 20;

/// A plugin's reported and measured latency, in frames. `Display` shows the measured one.
pub struct Delay {
    pub reported: Option<usize>,
    /// The latencies that suit its response.
    pub measured: RangeInclusive<usize>,
    /// Whether the response is symmetric, as a plain delay's is, so that it has no onset of its own.
    pub is_plain: bool,
}

impl Delay {
    /// How much later the response is than reported, at least and at most.
    pub fn excess(&self) -> [i64; 2] {
        let reported = self.reported.unwrap_or(0) as i64;
        [self.measured.start(), self.measured.end()].map(|&it| it as i64 - reported)
    }

    pub fn is_as_reported(&self) -> bool {
        self.measured.contains(&self.reported.unwrap_or(0))
    }
}

impl fmt::Display for Delay {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match (self.measured.start(), self.measured.end()) {
            (first, last) if first == last => write!(formatter, "{first}"),
            (first, last) => write!(formatter, "{first} to {last}"),
        }
    }
}

/// Measures new instances at this sample rate, after `prepare` has set their controls.
pub fn measure(env: &CaseEnv, rate: f64, prepare: impl Fn(&mut Player)) -> Outcome<Delay> {
    let respond = |height| {
        let started = env.start_at(rate)?;
        let mut player = started.map_err(|_| Stop::Skipped("it does not start"))?;
        prepare(&mut player);
        Ok(respond(env, player, (LISTENING * rate) as usize, height))
    };
    let (reported, response) = respond(IMPULSE)?;
    let (_, background) = respond(0.0)?;
    needs(background == respond(0.0)?.1, "it makes noise of its own")?;
    let response = response.iter().zip(background).map(|(a, b)| (a - b).abs());
    let found = delay(&response.collect::<Vec<_>>());
    let (measured, is_plain) = found.ok_or(Stop::Skipped("an impulse does not come through"))?;
    Ok(Delay {
        reported,
        measured,
        is_plain,
    })
}

/// The reported latency, and the sum of the outputs from an impulse on.
fn respond(
    env: &CaseEnv,
    mut player: Player,
    frames: usize,
    height: f32,
) -> (Option<usize>, Vec<f32>) {
    let wait = |player: &mut Player, frames| {
        while player.inspector.frame < frames {
            player.run_with(BLOCK, &HashMap::new());
        }
        player.inspector.finish()
    };
    wait(&mut player, frames);
    let port = env.ports(is_latency).pop();
    let reported = port.map(|it| player.hosted.buffer(it).floats[0].round() as usize);
    let mut impulse = vec![0.0; BLOCK];
    impulse[0] = height;
    let inputs = env.ports(|it| is_main_audio(it) && !it.is_output);
    let inputs = inputs.iter().map(|it| (it.index, impulse.clone()));
    player.run_with(BLOCK, &inputs.collect());
    let mut sum = vec![0.0; frames + 2 * reported.unwrap_or(0).min(MAX_LATENCY)];
    let take = wait(&mut player, sum.len());
    for port in env.ports(|it| is_main_audio(it) && it.is_output) {
        let samples = sum.iter_mut().zip(&take.signals[port.symbol]);
        samples
            .filter(|it| it.1.is_finite())
            .for_each(|(sum, it)| *sum += it.abs());
    }
    (reported, sum)
}

/// The latencies that suit the magnitude of an impulse response. That is its middle if it is
/// symmetric, as a linear-phase filter's is, and else anything from its onset to its peak. The flag
/// tells which.
fn delay(response: &[f32]) -> Option<(RangeInclusive<usize>, bool)> {
    let height = response.iter().fold(0.0, |height, it| it.max(height));
    if height < 1e-6 {
        return None;
    }
    let is_heard = |it: &f32| *it > height * 1e-3;
    let (first, last) = (
        response.iter().position(is_heard)?,
        response.iter().rposition(is_heard)?,
    );
    let peak = response.iter().position(|&it| it == height)?;
    let heard = &response[first..=last];
    let is_mirrored = |(a, b): (&f32, &f32)| (a - b).abs() <= height * 1e-3;
    let (middle, is_even) = ((first + last) / 2, (first + last) % 2);
    // An echo as loud as the signal is symmetric too, but has no peak in the middle.
    let is_linear_phase =
        peak.abs_diff(middle) <= 1 && heard.iter().zip(heard.iter().rev()).all(is_mirrored);
    Some(match is_linear_phase {
        true => (middle..=middle + is_even, true),
        false => (first..=peak, false),
    })
}

#[test]
fn the_delay_follows_the_shape_of_the_response() {
    let delay = |response: &[f32]| delay(response).map(|it| it.0);
    assert_eq!(delay(&[0.0, 0.0, 1.0, 0.0]), Some(2..=2));
    assert_eq!(delay(&[0.1, 0.5, 1.0, 0.5, 0.1, 0.0]), Some(2..=2));
    assert_eq!(delay(&[0.0, 0.1, 1.0, 1.0, 0.1]), Some(2..=3));
    assert_eq!(delay(&[0.0, 0.2, 1.0, 0.7, 0.4, 0.1]), Some(1..=2));
    assert_eq!(delay(&[1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0]), Some(0..=0));
    assert_eq!(delay(&[0.0; 4]), None);
}
