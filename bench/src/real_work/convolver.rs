//! A stereo response of three seconds, with one convolution for each channel.

use cargo_lv2::__bench::Load;
use support::{Audio, RATE};

use super::{Contender, assert_near, contest, record};
use crate::build::debian;

const FRAMES: usize = 3 * RATE as usize;
/// More than any contender's latency.
const SLACK: usize = 1 << 14;

pub fn compare() {
    // The noise falls by only 26 dB, so that no contender can leave its tail out.
    let mut random = fastrand::Rng::with_seed(3);
    let noise: Vec<_> = (0..2 * FRAMES).map(|_| random.f32() - 0.5).collect();
    let response = Audio::from_fn(2, FRAMES, |channel, frame| match frame {
        0 => 0.05,
        _ => 0.02 * noise[channel * FRAMES + frame] * (-(frame as f32) / RATE as f32).exp(),
    });
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let path = folder.path().join("response.wav");
    response.write(&path);

    let settings = [format!("impulse={}", path.display()), "mix=100".into()];
    let [tuned, plain] = Contender::ours("convolver").map(|it| it.set(settings.clone()));
    let bundle = debian("x42-plugins", "zeroconvo");
    let uri = "http://gareus.org/oss/lv2/zeroconvolv#CfgStereo";
    let peer = Contender::new("x42 zeroconvolv, all threads", bundle, uri);
    let peer = peer.set([format!("ir={}", path.display())]);

    let work = "`convolver`, 3 s in stereo";
    contest(work, Load::Rest, &[tuned, plain, peer], |name, player| {
        // The first half lets earlier sound die away.
        let mut impulse = vec![0.0; 2 * (FRAMES + SLACK)];
        impulse[FRAMES + SLACK] = 1.0;
        for (output, expected) in record(player, &impulse).iter().zip(&response.channels) {
            let likeness = correlation(&output[FRAMES + SLACK..], expected);
            assert_near(name, "its likeness to the response", &[likeness], 1.0, 1e-5);
        }
    });
}

/// This is 1 if `output` is `response` but for its level and its delay.
fn correlation(output: &[f32], response: &[f32]) -> f64 {
    let start = (0..SLACK).max_by(|&a, &b| output[a].total_cmp(&output[b]));
    let output = &output[start.unwrap_or(0)..][..FRAMES];
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| f64::from(a * b)).sum::<f64>();
    dot(output, response) / (dot(output, output) * dot(response, response)).sqrt()
}
