use lv2_sdk::prelude::*;
use lv2_test::Instance;

#[derive(Plugin)]
#[plugin(uri = "urn:test:matrix")]
struct Matrix {
    #[port]
    stereo: Stereo,
    #[port]
    mono: Mono,
    #[port]
    extra: AudioIn,
    #[port]
    cv: CvIn,
    #[port]
    sum: AudioOut,
    #[port]
    copies: [CvOut; 2],
}

impl Process for Matrix {
    fn run(&mut self, io: Io<Self>) {
        assert_eq!(io.frames(), io.sum.len());
        // Outputs are written before inputs are read, so any aliasing shows.
        io.sum.fill(0.0);
        io.copies[0].copy_from_slice(io.cv);
        io.stereo.map(|[left, right]| [right + 1.0, left * 2.0]);
        io.mono.map(|sample| -sample);
        io.mono.map(|sample| sample + 3.0);
        io.copies[1].copy_from_slice(io.extra);
        for (frame, sum) in io.sum.iter_mut().enumerate() {
            *sum += io.extra[frame] + io.cv[frame];
        }
    }
}

const INPUTS: [&str; 5] = [
    "stereo_in_left",
    "stereo_in_right",
    "mono_in",
    "extra",
    "cv",
];
const OUTPUTS: [&str; 6] = [
    "stereo_out_left",
    "stereo_out_right",
    "mono_out",
    "sum",
    "copies_1",
    "copies_2",
];

#[test]
fn any_wiring_and_any_length_give_the_same_samples() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut plugin = Instance::new::<Matrix>();
    for case in 0..400 {
        let frames = [0, 1, 7, 64, 1024, 1025, 3000][random.usize(..7)];
        let mut signals: Vec<Vec<f32>> = Vec::new();
        let mut owners = Vec::new();
        for (index, input) in INPUTS.into_iter().enumerate() {
            let source = if index > 0 && random.u8(..5) == 0 {
                0
            } else {
                index
            };
            let is_connected = index == 0 || random.u8(..8) != 0;
            let own: Vec<_> = (0..frames).map(|_| random.f32()).collect();
            plugin
                .write(input, &own)
                .share_buffer(input, INPUTS[source])
                .set_connected(input, is_connected);
            signals.push(match (is_connected, source == index) {
                (false, _) => vec![0.0; frames],
                (true, true) => own,
                (true, false) => signals[0].clone(),
            });
            owners.extend((source == index).then_some(input));
        }
        // Half of the time each effect is in place on its own input, if that has a buffer.
        if random.bool() {
            random.shuffle(&mut owners);
        }
        owners.reverse();
        let mut checked = Vec::new();
        for (index, output) in OUTPUTS.into_iter().enumerate() {
            let buffer = owners
                .pop()
                .filter(|_| random.u8(..3) != 0)
                .unwrap_or(output);
            let is_connected = random.u8(..8) != 0;
            plugin
                .share_buffer(output, buffer)
                .set_connected(output, is_connected);
            checked.extend(is_connected.then_some(index));
        }
        plugin.run(frames);
        for index in checked {
            let expected = (0..frames).map(|frame| {
                let [left, right, mono, extra, cv] = std::array::from_fn(|it| signals[it][frame]);
                [right + 1.0, left * 2.0, -mono + 3.0, extra + cv, cv, extra][index]
            });
            assert!(
                expected.eq(plugin.read(OUTPUTS[index]).iter().copied()),
                "case {case}, {}",
                OUTPUTS[index]
            );
        }
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:blocks")]
struct Blocks {
    #[port]
    audio: Stereo,
    #[port(side_chain)]
    key: Option<[AudioIn; 2]>,
    #[port]
    runs: ControlOut<i32>,
    #[port]
    key_sum: ControlOut<f32>,
}

impl Process for Blocks {
    fn run(&mut self, io: Io<Self>) {
        self.runs.set(self.runs.get() + 1);
        self.key_sum
            .set(io.key.map_or(-1.0, |key| key.into_iter().flatten().sum()));
    }
}

#[test]
fn separate_and_in_place_buffers_run_whole_and_pass_through_untouched() {
    let (left, right) = (vec![0.25; 5000], vec![0.5; 5000]);
    let mut plugin = Instance::new::<Blocks>();
    assert_eq!(plugin.process([&left, &right]), [&*left, &*right]);
    plugin
        .share_buffer("audio_out_left", "audio_in_left")
        .share_buffer("audio_out_right", "audio_in_right");
    assert_eq!(plugin.process([&left, &right]), [left, right]);
    assert_eq!(plugin.get("runs"), 2.0);
}

#[test]
fn an_option_is_some_while_any_of_its_ports_is_connected() {
    let mut plugin = Instance::new::<Blocks>();
    assert_eq!(plugin.run(2).get("key_sum"), -1.0);
    assert_eq!(
        plugin.write("key[1]", &[1.0, 2.0]).run(2).get("key_sum"),
        3.0
    );
    assert_eq!(
        plugin.set_connected("key[1]", false).run(2).get("key_sum"),
        -1.0
    );
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:offset")]
struct Offset {
    #[port]
    audio: Mono,
}

impl Process for Offset {
    fn run(&mut self, io: Io<Self>) {
        io.audio
            .samples_mut()
            .iter_mut()
            .for_each(|sample| *sample += 1.0);
    }
}

#[test]
fn a_plugin_without_scratch_survives_null_ports() {
    let mut plugin = Instance::new::<Offset>();
    plugin.set_connected("audio_in", false);
    assert_eq!(plugin.run(1000).read("audio_out"), [1.0; 1000]);
    plugin.set_connected("audio_out", false).run(1000);
    plugin
        .set_connected("audio_in", true)
        .set_connected("audio_out", true);
    assert_eq!(plugin.process([&[2.0]]), [[3.0]]);
}
