//! Both fields, through the C interface. The test host fails any heap call in `run`.

use lv2_sdk::latency::{Blocks, Bypass};
use lv2_sdk::prelude::*;
use lv2_test::Instance;

/// Its wet signal is silence.
#[derive(Plugin)]
#[plugin(uri = "urn:test:mute")]
struct Mute {
    #[port]
    bypass: Bypass<2>,
    #[port(range = 0..=1000, default = 100)]
    delay: Control<i32>,
    #[port]
    accepted: ControlOut<bool>,
    #[port]
    audio: Stereo,
}

impl Process for Mute {
    fn activate(&mut self, host: &Host) {
        self.bypass.set_latency(128, host);
    }

    fn run(&mut self, io: Io<Self>) {
        let delay = self.delay.get() as usize;
        self.accepted.set(self.bypass.change_latency(delay));
        io.audio.map(|input| self.bypass.mix(input, [0.0; 2]));
    }
}

/// Inverts the signal, and delays it by one more block.
#[derive(Plugin)]
#[plugin(uri = "urn:test:invert")]
struct Invert {
    #[port]
    blocks: Blocks<2, 24>,
    #[port]
    audio: Stereo,
    held: [[f32; 24]; 2],
}

impl Process for Invert {
    fn activate(&mut self, host: &Host) {
        self.held = Default::default();
        self.blocks.set_extra_latency(24, host);
    }

    fn run(&mut self, io: Io<Self>) {
        self.blocks.process(io.audio.samples_mut(), |block| {
            std::mem::swap(block, &mut self.held);
            block
                .as_flattened_mut()
                .iter_mut()
                .for_each(|it| *it = -*it);
        });
    }
}

/// Plays a ramp on the left and its double on the right, in blocks of random lengths, and returns the
/// left output.
fn play(plugin: &mut Instance, frames: std::ops::Range<usize>) -> Vec<f32> {
    let mut random = fastrand::Rng::with_seed(frames.end as u64);
    let (mut ramp, mut played) = (frames.map(|it| it as f32).peekable(), Vec::new());
    while ramp.peek().is_some() {
        let left: Vec<_> = ramp.by_ref().take(random.usize(0..80)).collect();
        let right: Vec<_> = left.iter().map(|it| it * 2.0).collect();
        let [left, right] = plugin.process([&left, &right]);
        assert!(
            left.iter()
                .zip(right)
                .all(|(left, right)| left * 2.0 == right)
        );
        played.extend(left);
    }
    played
}

fn ramp(frames: std::ops::Range<usize>, delay: usize, gain: f32) -> Vec<f32> {
    let sample = |frame: usize| frame.saturating_sub(delay) as f32 * gain;
    frames.map(sample).collect()
}

#[test]
fn the_bypassed_signal_is_late_by_the_reported_latency_even_as_that_changes() {
    let mut plugin = Instance::new::<Mute>();
    plugin.set("enabled", false);
    for (round, delay) in [100, 0, 128, 7].into_iter().enumerate() {
        let frames = round * 500..round * 500 + 500;
        let played = play(plugin.set("delay", delay as i32), frames.clone());
        assert_eq!(played, ramp(frames, delay, 1.0));
        assert_eq!(plugin.get("latency"), delay as f32);
    }
    plugin.set("delay", 129).run(0);
    assert_eq!((plugin.get("accepted"), plugin.get("latency")), (0.0, 7.0));
}

#[test]
fn switching_off_fades_to_a_dry_signal_that_is_already_there() {
    let mut plugin = Instance::new::<Mute>();
    assert_eq!(play(&mut plugin, 0..500), [0.0; 500]);
    let played = play(plugin.set("enabled", false), 500..1500);
    for (frame, (played, dry)) in played.iter().zip(ramp(500..1500, 100, 1.0)).enumerate() {
        let share = ((frame + 1) as f32 / 480.0).min(1.0);
        assert!((played - dry * share).abs() < 1e-3, "frame {frame}");
    }
}

#[test]
fn blocks_and_their_bypass_have_the_reported_latency_in_any_block_length() {
    let mut plugin = Instance::new::<Invert>();
    assert_eq!(plugin.run(0).get("latency"), 48.0);
    for (is_enabled, gain) in [(true, -1.0), (false, 1.0), (true, -1.0)] {
        plugin.set("enabled", is_enabled).restart();
        assert_eq!(play(&mut plugin, 0..1001), ramp(0..1001, 48, gain));
    }
}

#[test]
fn an_editor_can_name_both_ports() {
    let enabled = lv2_sdk::field!(Mute.bypass.enabled).entry();
    let latency = lv2_sdk::field!(Invert.blocks.latency).entry();
    assert_eq!([enabled.symbol(), latency.symbol()], ["enabled", "latency"]);
}

#[test]
fn the_two_ports_are_in_no_group() {
    assert_eq!(lv2_sdk::field!(Mute.bypass.enabled).entry().group(), None);
}
