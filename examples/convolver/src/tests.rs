mod factory;

use std::f32::consts::TAU;
use std::path::PathBuf;

use lv2_test::{Instance, TestHost, WorkerMode};
use tempfile::TempDir;

use crate::stage::BLOCK;
use crate::{Convolver, MonoConvolver};

/// Writes a WAV of floats.
fn write(folder: &TempDir, name: &str, sample_rate: u32, channels: &[&[f32]]) -> PathBuf {
    let spec = hound::WavSpec {
        channels: channels.len() as u16,
        sample_rate,
        bits_per_sample: 32,
        sample_format: hound::SampleFormat::Float,
    };
    let path = folder.path().join(name);
    let mut writer = hound::WavWriter::create(&path, spec).unwrap();
    for frame in 0..channels[0].len() {
        for channel in channels {
            writer.write_sample(channel[frame]).unwrap();
        }
    }
    path
}

/// A response that is one echo.
fn echo(frames: usize, gain: f32) -> Vec<f32> {
    let mut samples = vec![0.0; frames + 1];
    samples[frames] = gain;
    samples
}

fn sine(hertz: f32, frames: usize) -> Vec<f32> {
    let sample = |frame| (TAU * (hertz * frame as f32 / 48_000.0).fract()).sin();
    (0..frames).map(sample).collect()
}

/// Makes a plugin all wet, and has it start with this file.
fn with_file(mut plugin: Instance, path: &PathBuf) -> Instance {
    plugin.set_worker(WorkerMode::Immediate).set("mix", 100.0);
    plugin.set_property("impulse", 0, path).run(1).restart();
    plugin
}

fn mono(path: &PathBuf) -> Instance {
    with_file(Instance::new::<MonoConvolver>(), path)
}

fn play(plugin: &mut Instance, input: &[f32]) -> Vec<f32> {
    let blocks = input.chunks(200).map(|block| plugin.process([block]));
    blocks.flat_map(|[output]| output).collect()
}

fn peak(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |peak, it| it.abs().max(peak))
}

#[track_caller]
fn assert_close(actual: &[f32], expected: &[f32]) {
    assert_eq!(actual.len(), expected.len());
    for (frame, (actual, expected)) in actual.iter().zip(expected).enumerate() {
        assert!(
            (actual - expected).abs() < 1e-4,
            "{frame}: {actual}, not {expected}"
        );
    }
}

#[test]
fn it_equals_direct_convolution_for_any_response_and_block_length() {
    let (folder, mut random) = (TempDir::new().unwrap(), fastrand::Rng::with_seed(1));
    // These are around the ends of the three stages' stretches.
    for length in [1, 64, 65, 896, 897, 8064, 8065, 20_000] {
        let responses = [(); 2].map(|()| Vec::from_iter((0..length).map(|_| random.f32() - 0.5)));
        let path = write(
            &folder,
            "noise.wav",
            48_000,
            &[&responses[0], &responses[1]],
        );
        let mut plugin = with_file(Instance::new::<Convolver>(), &path);
        let frames = length + 10_000;
        let mut inputs = [(); 2].map(|()| vec![0.0; frames]);
        let mut expected = inputs.clone();
        for channel in [0, 1].repeat(20) {
            let (frame, level) = (random.usize(..9000), random.f32());
            inputs[channel][frame] += level;
            let echoes = expected[channel][frame + BLOCK..].iter_mut();
            (echoes.zip(&responses[channel])).for_each(|(sum, it)| *sum += level * it);
        }
        let mut start = 0;
        while start < frames {
            let block = start..frames.min(start + random.usize(..700));
            let outputs: [_; 2] = plugin.process(inputs.each_ref().map(|it| &it[block.clone()]));
            assert_close(&outputs[0], &expected[0][block.clone()]);
            assert_close(&outputs[1], &expected[1][block.clone()]);
            start = block.end;
        }
        assert_eq!(plugin.get("latency"), BLOCK as f32);
    }
}

#[test]
fn a_mono_file_serves_both_channels_and_the_mono_plugin_takes_the_left() {
    let folder = TempDir::new().unwrap();
    let path = write(&folder, "mono.wav", 48_000, &[&[0.5]]);
    let mut stereo = with_file(Instance::new::<Convolver>(), &path);
    let [left, right] = stereo.process([&[1.0; 65], &[-1.0; 65]]);
    assert_close(&[left[BLOCK], right[BLOCK]], &[0.5, -0.5]);
    let path = write(&folder, "stereo.wav", 48_000, &[&[0.25], &[1.0]]);
    assert_close(&play(&mut mono(&path), &[1.0; 65])[BLOCK..], &[0.25]);
}

#[test]
fn the_pre_delay_moves_only_the_wet_signal() {
    let folder = TempDir::new().unwrap();
    let mut plugin = mono(&write(&folder, "half.wav", 48_000, &[&[0.5]]));
    for (milliseconds, frames) in [(10.0, 480), (250.0, 12_000)] {
        plugin.set("mix", 40.0).set("pre_delay", milliseconds);
        let (mut input, mut expected) = (vec![0.0; 13_000], vec![0.0; 13_000]);
        (input[0], expected[BLOCK], expected[BLOCK + frames]) = (1.0, 0.6, 0.2);
        assert_close(&play(plugin.restart(), &input), &expected);
    }
}

#[test]
fn a_response_keeps_its_timing_and_gain_at_any_sample_rate() {
    let folder = TempDir::new().unwrap();
    let input = sine(1000.0, 4800);
    for rate in [8000, 22_050, 44_100, 88_200, 96_000, 192_000] {
        let path = write(&folder, "echo.wav", rate, &[&echo(rate as usize / 50, 0.5)]);
        let output = play(&mut mono(&path), &input);
        let expected = input[2000 - BLOCK - 960..].iter().map(|it| it * 0.5);
        let errors = Vec::from_iter(output[2000..].iter().zip(expected).map(|(a, b)| a - b));
        assert!(peak(&errors) < 0.005, "{rate} Hz: {}", peak(&errors));
    }
}

#[test]
fn no_change_clicks() {
    let folder = TempDir::new().unwrap();
    let near = write(&folder, "near.wav", 48_000, &[&[1.0]]);
    let far = write(&folder, "far.wav", 48_000, &[&echo(5000, -1.0)]);
    let changes: [&dyn Fn(&mut Instance) -> &mut Instance; 6] = [
        &|it| it.set_property("impulse", 0, &far),
        &|it| it.set_property("impulse", 0, PathBuf::new()),
        &|it| {
            it.set_property("impulse", 0, &far)
                .set_property("impulse", 300, &near)
        },
        &|it| it.load_preset("Cabinet"),
        &|it| it.set("pre_delay", 13.0),
        &|it| it.set("enabled", false),
    ];
    let input = sine(100.0, 24_000);
    for (number, change) in changes.iter().enumerate() {
        let mut plugin = mono(&write(&folder, "first.wav", 48_000, &[&echo(170, 1.0)]));
        let mut output = play(&mut plugin, &input[..12_120]);
        output.extend(play(change(&mut plugin), &input[12_120..]));
        let steps = Vec::from_iter(output.windows(2).map(|it| it[1] - it[0]));
        // The tone's own largest step is 0.013.
        assert!(peak(&steps) < 0.03, "change {number}: {}", peak(&steps));
        assert!(
            (output[23_999] - output[11_999]).abs() > 0.05,
            "change {number}"
        );
    }
}

#[test]
fn a_bad_file_is_explained_and_the_last_good_one_plays_on_and_is_saved() {
    let folder = TempDir::new().unwrap();
    let good = write(&folder, "good.wav", 48_000, &[&[0.5]]);
    let text = folder.path().join("text.wav");
    std::fs::write(&text, "no sound").unwrap();
    let mut plugin = mono(&good);
    for (path, cause) in [
        (folder.path().join("missing.wav"), "os error 2"),
        (text, "no readable WAV"),
        (write(&folder, "empty.wav", 48_000, &[&[]]), "it is empty"),
        (
            write(&folder, "nan.wav", 48_000, &[&[f32::NAN]]),
            "not numbers",
        ),
        (write(&folder, "slow.wav", 1, &[&[1.0]]), "sample rate"),
        (
            write(&folder, "long.wav", 1000, &[&[0.0; 31_000]]),
            "30 seconds",
        ),
    ] {
        plugin.set_property("impulse", 0, &path);
        assert_close(
            &play(&mut plugin, &[1.0; 400])[BLOCK..],
            &[0.5; 400 - BLOCK],
        );
        let line = plugin.log().pop().unwrap();
        assert!(
            line.contains(path.to_str().unwrap()) && line.contains(cause),
            "{line}"
        );
        assert_eq!(plugin.save().get("impulse"), Some(&*good));
    }
}

#[test]
fn a_wav_from_a_pipe_is_read_to_its_end_and_one_that_is_cut_short_is_refused() {
    let folder = TempDir::new().unwrap();
    let path = write(&folder, "piped.wav", 48_000, &[&echo(5000, 0.5)]);
    let mut bytes = std::fs::read(&path).unwrap();
    std::fs::write(&path, &bytes[..9000]).unwrap();
    assert!(mono(&path).log()[0].contains("end of file"));
    // A program that writes to a pipe cannot go back to fill in the two sizes.
    for size in [4, bytes.len() - 4 * 5001 - 4] {
        bytes[size..][..4].fill(0xFF);
    }
    std::fs::write(&path, bytes).unwrap();
    let output = play(&mut mono(&path), &[1.0; 5001 + BLOCK]);
    assert_close(&output[4999 + BLOCK..], &[0.0, 0.5]);
}

#[test]
fn a_project_whose_file_is_missing_plays_dry_and_keeps_the_path() {
    let folder = TempDir::new().unwrap();
    let path = write(&folder, "gone.wav", 48_000, &[&[0.5]]);
    let saved = mono(&path).save();
    std::fs::remove_file(&path).unwrap();
    let mut plugin = Instance::new::<MonoConvolver>();
    assert_eq!(play(plugin.restore(&saved), &[1.0; 65])[BLOCK], 1.0);
    assert_eq!(plugin.save().get("impulse"), Some(&*path));
}

#[test]
fn both_plugins_have_the_presets_at_a_sensible_level() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut level = 0.0;
    // Noise that falls off above 800 Hz, as most instruments do.
    let input = Vec::from_iter((0..48_000).map(|_| {
        level += (random.f32() - 0.5 - level) * 0.1;
        level
    }));
    let energy = |samples: &[f32]| samples[24_000..].iter().map(|it| it * it).sum::<f32>();
    for name in ["Room", "Plate", "Cabinet"] {
        let host = TestHost::new();
        let mut stereo = host.instantiate::<Convolver>().unwrap();
        let [left, _] = (stereo.load_preset(name).set("mix", 100.0)).process([&input, &input]);
        let mut mono = host.instantiate::<MonoConvolver>().unwrap();
        assert_close(
            &play(mono.load_preset(name).set("mix", 100.0), &input),
            &left,
        );
        let gain = 10.0 * (energy(&left) / energy(&input)).log10();
        assert!(
            gain.abs() < 4.0 && mono.log().is_empty(),
            "{name}: {gain} dB"
        );
    }
}
