//! The delay that a plugin has, and the one that it reports.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::check::finding::{Finding, Kind, Severity};
use crate::check::stage::{BLOCK, Outcome, Stage, needs};
use crate::host::{is_latency, is_main_audio};

/// Quiet enough to pass a compressor unchanged, and loud enough to open a gate.
const IMPULSE: f32 = 0.25;
const LISTENING: usize = 16_384;
const MAX_LATENCY: usize = 1 << 20;

pub fn measure(stage: &Stage) -> Outcome {
    let has = |is_output| {
        !stage
            .ports(|it| is_main_audio(it) && it.is_output == is_output)
            .is_empty()
    };
    needs(has(false) && has(true), "no audio passes through it")?;
    let (reported, response) = respond(stage, IMPULSE)?;
    let (_, background) = respond(stage, 0.0)?;
    needs(
        background == respond(stage, 0.0)?.1,
        "it makes noise of its own",
    )?;
    let response = response.iter().zip(background).map(|(a, b)| (a - b).abs());
    let Some(measured) = delay(&response.collect::<Vec<_>>()) else {
        return needs(false, "an impulse does not come through");
    };
    let shown = match (measured.start(), measured.end()) {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first} to {last}"),
    };
    let classes = ["lv2:DelayPlugin", "lv2:ReverbPlugin", "lv2:ModulatorPlugin"];
    let classes = classes
        .into_iter()
        .chain(["lv2:ChorusPlugin", "lv2:FlangerPlugin"]);
    let is_meant_to_delay = classes.into_iter().any(|it| stage.plugin.node.is_a(it));
    match reported {
        Some(frames) if is_meant_to_delay && frames < *measured.start() => {}
        Some(frames) if !measured.contains(&frames) => {
            let message = format!("it reports a latency of {frames} frames, and delays by {shown}");
            stage.report(Finding::error(Kind::Latency, message));
        }
        None if *measured.start() > 1 && !is_meant_to_delay => {
            let message = format!("it delays by {shown} frames, and reports no latency");
            stage.report(Finding::warning(Kind::Latency, message));
        }
        _ => {}
    }
    Ok(())
}

/// The reported latency, and the sum of the outputs from an impulse on.
fn respond(stage: &Stage, height: f32) -> Outcome<(Option<usize>, Vec<f32>)> {
    let mut player = stage.start()?;
    player.settle();
    player.inspector.finish();
    let port = stage.ports(is_latency).pop();
    let reported = port.map(|it| player.guest.get(it.symbol).round() as usize);
    let mut impulse = vec![0.0; BLOCK];
    impulse[0] = height;
    let inputs = stage.ports(|it| is_main_audio(it) && !it.is_output);
    player.run_with(
        BLOCK,
        &inputs
            .iter()
            .map(|it| (it.index, impulse.clone()))
            .collect(),
    );
    while player.inspector.frame < LISTENING + 2 * reported.unwrap_or(0).min(MAX_LATENCY) {
        player.run_with(BLOCK, &HashMap::new());
    }
    let mut sum = vec![0.0; player.inspector.frame];
    let take = player.inspector.finish();
    for port in stage.ports(|it| is_main_audio(it) && it.is_output) {
        let samples = sum.iter_mut().zip(&take.signals[port.symbol]);
        samples
            .filter(|it| it.1.is_finite())
            .for_each(|(sum, it)| *sum += it.abs());
    }
    Ok((reported, sum))
}

/// The latencies that suit the magnitude of an impulse response. That is its middle if it is
/// symmetric, as a linear-phase filter's is, and else anything from its onset to its peak.
fn delay(response: &[f32]) -> Option<RangeInclusive<usize>> {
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
        true => middle..=middle + is_even,
        false => first..=peak,
    })
}

pub fn empty_run(stage: &Stage) -> Outcome {
    let usual = stage.usual_take()?;
    let mut player = stage.start()?;
    stage.doing("it is run for 0 frames");
    player.block(0);
    let port = stage.ports(is_latency).pop();
    let early = port.map(|it| player.guest.get(it.symbol));
    let take = player.play_with(|player| {
        player.block(0);
        BLOCK
    });
    stage.compare(&usual, &take, Severity::Warning);
    if let (Some(port), Some(early)) = (port, early) {
        let late = player.guest.get(port.symbol);
        if (early - late).abs() >= 1.0 {
            let message = format!("it reports a latency of {early} frames, not {late}");
            stage.report(Finding::error(Kind::Latency, message));
        }
    }
    Ok(())
}

#[test]
fn the_delay_follows_the_shape_of_the_response() {
    assert_eq!(delay(&[0.0, 0.0, 1.0, 0.0]), Some(2..=2));
    assert_eq!(delay(&[0.1, 0.5, 1.0, 0.5, 0.1, 0.0]), Some(2..=2));
    assert_eq!(delay(&[0.0, 0.1, 1.0, 1.0, 0.1]), Some(2..=3));
    assert_eq!(delay(&[0.0, 0.2, 1.0, 0.7, 0.4, 0.1]), Some(1..=2));
    assert_eq!(delay(&[1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0]), Some(0..=0));
    assert_eq!(delay(&[0.0; 4]), None);
}
