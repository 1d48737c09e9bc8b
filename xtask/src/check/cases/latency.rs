//! The delay that a plugin has, and the one that it reports.

mod impulse;

use self::impulse::Delay;
use crate::check::case_env::{BLOCK, CaseEnv, Outcome, RATE, Stop, needs};
use crate::check::finding::{Finding, Kind, Severity};
use crate::host::{is_latency, is_main_audio};
use crate::turtle::Port;

/// Classes of plugins whose delay is a look-ahead, which a host must make up for.
const DYNAMICS: [&str; 5] = ["Dynamics", "Compressor", "Expander", "Gate", "Limiter"];
/// Classes of plugins whose delay is their effect, so that they need no port for latency.
const DELAYS: [&str; 5] = ["Delay", "Reverb", "Modulator", "Chorus", "Flanger"];
/// How many controls are tried, to find one that sets the delay or mixes in the input.
const MAX_CONTROLS: usize = 16;

fn needs_audio(env: &CaseEnv) -> Outcome {
    let audio = env.ports(is_main_audio);
    let has = |is_output| audio.iter().any(|it| it.is_output == is_output);
    needs(has(false) && has(true), "no audio passes through it")
}

fn is_among(env: &CaseEnv, classes: &[&str]) -> bool {
    classes
        .iter()
        .any(|it| env.plugin.node.is_a(&format!("lv2:{it}Plugin")))
}

fn mismatch(delay: &Delay) -> String {
    match delay.reported {
        Some(frames) => format!("it reports a latency of {frames} frames, and delays by {delay}"),
        None => format!("it delays by {delay} frames, and reports no latency"),
    }
}

pub fn measure(env: &CaseEnv) -> Outcome {
    needs_audio(env)?;
    let delay = impulse::measure(env, RATE, |_| ())?;
    let [excess, _] = delay.excess();
    let needs_no_port = excess <= 1 || is_among(env, &DELAYS);
    if delay.is_as_reported() || (delay.reported.is_none() && needs_no_port) {
        return Ok(());
    }
    if excess > 0 && !is_among(env, &DYNAMICS) {
        if is_late_by_a_time(env, &delay)? {
            let milliseconds = excess as f64 * 1e3 / RATE;
            env.note(&format!(
                "its response starts {milliseconds:.1} ms late, which was taken for its sound"
            ));
            return Ok(());
        }
        if is_right_at_another_setting(env)? {
            return Ok(());
        }
    }
    // A response may have silence of a fixed length at its start, but can never come early.
    let is_sure = excess < 0 || delay.is_plain || is_among(env, &DYNAMICS);
    let severity = match delay.reported.is_some() && is_sure {
        true => Severity::Error,
        false => Severity::Warning,
    };
    env.report(Finding::new(severity, Kind::Latency, mismatch(&delay)));
    Ok(())
}

/// The delay, or `None` if it cannot be measured.
fn optional(measured: Outcome<Delay>) -> Outcome<Option<Delay>> {
    match measured {
        Err(Stop::Skipped(_)) => Ok(None),
        other => other.map(Some),
    }
}

/// A pre-delay doubles its frames with the sample rate, and a buffer that is not reported keeps them.
fn is_late_by_a_time(env: &CaseEnv, delay: &Delay) -> Outcome<bool> {
    let doubled = optional(impulse::measure(env, 2.0 * RATE, |_| ()))?;
    Ok(doubled.is_some_and(|doubled| {
        let ([least, most], [earliest, latest]) = (delay.excess(), doubled.excess());
        // A time is rounded to frames at each rate.
        earliest > least && earliest <= 2 * most + 1 && latest >= 2 * least - 1
    }))
}

/// Whether a control can bring the response back to the reported latency, as a delay time or a mix
/// does. A switch does not count, since each mode has a latency of its own.
fn is_right_at_another_setting(env: &CaseEnv) -> Outcome<bool> {
    let is_switch = |it: &Port| it.has("lv2:toggled") || it.has("lv2:enumeration") || is_bypass(it);
    let controls = env.ports(|it| it.is_control_input() && !is_switch(it));
    for port in controls.into_iter().take(MAX_CONTROLS) {
        for share in [0.0, 1.0] {
            let delay = optional(impulse::measure(env, RATE, |it| it.turn(port, share)))?;
            if delay.is_some_and(|it| it.is_as_reported()) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

fn is_bypass(port: &Port) -> bool {
    port.is_control_input() && port.is_designated("lv2:enabled")
}

pub fn bypass(env: &CaseEnv) -> Outcome {
    needs_audio(env)?;
    let switch = env.ports(is_bypass).pop();
    let switch = switch.ok_or(Stop::Skipped("it has no bypass"))?;
    needs(!env.ports(is_latency).is_empty(), "it reports no latency")?;
    env.doing("it is bypassed");
    let delay = impulse::measure(env, RATE, |it| {
        it.run_with(BLOCK, &Default::default());
        it.hosted.set(switch, 0.0);
    })?;
    if !delay.is_as_reported() {
        let fix = "delay the dry signal as much as the processed one, or the track shifts in time";
        env.report(Finding::error(Kind::Latency, mismatch(&delay)).help(fix));
    }
    Ok(())
}

pub fn empty_run(env: &CaseEnv) -> Outcome {
    let usual = env.usual_take()?;
    let mut player = env.start()?;
    env.doing("it is run for 0 frames");
    player.block(0);
    let port = env.ports(is_latency).pop();
    let early = port.map(|it| player.hosted.buffer(it).floats[0]);
    let take = player.play_with(|player| {
        player.block(0);
        BLOCK
    });
    env.compare(&usual, &take, Severity::Warning);
    if let (Some(port), Some(early)) = (port, early) {
        let late = player.hosted.buffer(port).floats[0];
        if (early - late).abs() >= 1.0 {
            let message = format!("it reports a latency of {early} frames, not {late}");
            env.report(Finding::error(Kind::Latency, message));
        }
    }
    Ok(())
}
