//! Real hosts understand `limiter`'s latency and side chain.

use support::hosts::Insert;
use support::{Audio, Bundle, Run, host};

const URI: &str = "urn:lv2-sdk:limiter";
/// 5 ms.
const DELAY: usize = 240;

#[test]
fn lilv_finds_the_latency_port() {
    let limiter = Bundle::example("limiter");
    let mut lv2info = host("lv2info", limiter.lv2_path(), limiter.lv2_path());
    let info = lv2info.arg(URI).succeeds();
    info.says(&[
        "yes, reported by port 5",
        "lv2core#isSideChain",
        "lv2core#connectionOptional",
    ]);
}

#[test]
fn the_signal_comes_late_and_the_side_chain_turns_it_down() {
    // The third channel goes to the side chain, and is 6 dB over the ceiling from frame 2000.
    let input = Audio::from_fn(3, 4000, |channel, frame| match channel {
        2 if frame < 2000 => 0.0,
        2 => 1.0,
        _ => 0.25,
    });
    let limiter = Bundle::example("limiter");
    let output = Insert::new(&limiter, URI)
        .set("ceiling", -6.0206)
        .lv2apply(&input);

    let expected = Audio::from_fn(2, 4000, |_, frame| {
        let ramp = (frame + 1).saturating_sub(2000) as f32 / (DELAY + 1) as f32;
        if frame < DELAY {
            0.0
        } else {
            0.25 - 0.125 * ramp.min(1.0)
        }
    });
    output.assert_close(&expected, 1e-6);
}

#[test]
fn ardour_makes_up_for_the_latency() {
    let limiter = Bundle::example("limiter");
    let exports = Insert::new(&limiter, URI).set("drive", 6.0).ardour();
    let level = exports.dry.peak();
    assert!(
        level > 0.05 && level < 0.4,
        "{level} is silent or would be limited"
    );
    // The track becomes stereo, which changes how loud Ardour pans it.
    let gain = 20.0 * f64::from(exports.wet.peak() / level).log10();
    assert!(gain > 5.9, "{gain} dB");
    exports.wet.assert_close(&exports.dry.amplified(gain), 1e-5);
}
