//! The baseline and the AVX2 build of the cycle give the same bits. qemu plays both processors.

#![cfg(target_arch = "x86_64")]

use std::fs;
use std::process::Command;

use support::{Audio, Bundle, Run, Scratch, host};
use tempfile::TempDir;

/// The output, and whether the plugin multiplied with 256-bit vectors.
fn play(bundle: &Bundle, uri: &str, control: &str, input: &Audio, cpu: &str) -> (Vec<u32>, bool) {
    let home = TempDir::new().unwrap();
    input.write(&home.path().join("in.wav"));
    let lv2file = Command::new("sh")
        .args(["-c", "command -v lv2file"])
        .succeeds()
        .stdout;
    host("qemu-x86_64", bundle.lv2_path(), home.path())
        // The C library would otherwise choose other mathematical functions for each processor.
        .env("GLIBC_TUNABLES", "glibc.cpu.hwcaps=-FMA,-AVX2")
        .args([
            "-cpu",
            cpu,
            "-d",
            "in_asm",
            "-D",
            "executed",
            lv2file.trim(),
        ])
        .args([
            "-i", "in.wav", "-o", "out.wav", "-b", "1000", "-p", control, uri,
        ])
        .succeeds();
    let executed = fs::read_to_string(home.path().join("executed")).unwrap();
    let is_wide = executed
        .lines()
        .any(|line| line.contains("vmulps") && line.contains("ymm"));
    let output = Audio::read(&home.path().join("out.wav"));
    assert!(output.peak() > 0.1 && output.channels != input.channels);
    (
        output
            .channels
            .concat()
            .into_iter()
            .map(f32::to_bits)
            .collect(),
        is_wide,
    )
}

#[test]
fn both_builds_give_the_same_bits() {
    let mut random = fastrand::Rng::with_seed(9);
    let noise: Vec<_> = (0..8192).map(|_| random.f32() - 0.5).collect();
    for (name, channels, control) in [("amp", 1, "gain:-3.3"), ("eq", 2, "band_2_gain:4.7")] {
        let input = Audio::from_fn(channels, 4001, |a, b| noise[(a * 31 + b * 7) % noise.len()]);
        let (bundle, uri) = (Bundle::example(name), format!("urn:lv2-sdk:{name}"));
        let (baseline, baseline_is_wide) = play(&bundle, &uri, control, &input, "Nehalem");
        let (avx2, avx2_is_wide) = play(&bundle, &uri, control, &input, "max");
        assert!(baseline == avx2, "{name}");
        assert!(
            !baseline_is_wide && (avx2_is_wide || name != "amp"),
            "{name}"
        );
    }
}

/// Neither `run` nor the closure would be inlined for its size, and neither has an attribute.
#[test]
fn a_long_closure_in_a_long_run_is_compiled_for_avx2() {
    let steps = "x = (x * gain + 0.01) * gain;".repeat(60);
    let plugin = |name: &str, closure: String| {
        format!(
            "#[derive(Plugin)]
            #[plugin(uri = \"urn:test:{name}\")]
            struct Long{name} {{
                #[port(range = 0.0..=1.0)] gain: Control<f32>,
                #[port] audio: {name},
            }}
            impl Process for Long{name} {{
                fn run(&mut self, io: Io<Self>) {{
                    let gain = self.gain.get();
                    io.audio.map({closure});
                }}
            }}"
        )
    };
    let source = format!(
        "use lv2_sdk::prelude::*; {} {} export!(LongMono, LongStereo);",
        plugin("Mono", format!("|mut x| {{ {steps} x }}")),
        plugin("Stereo", format!("|[mut x, y]| {{ {steps} [y, x] }}")),
    );
    let project = Scratch::plugin("long-closures", &source);
    // This is the profile that `new` writes. Nothing is inlined across codegen units.
    project.append(
        "Cargo.toml",
        "\n[profile.release]\nlto = true\ncodegen-units = 1\n",
    );
    project.lv2(&["bundle"]).succeeds();
    let bundle = project.bundle("long-closures");
    for (channels, uri) in [(1, "urn:test:Mono"), (2, "urn:test:Stereo")] {
        let input = Audio::sine(channels, 1001, 440.0, 0.5);
        let (baseline, baseline_is_wide) = play(&bundle, uri, "gain:0.99", &input, "Nehalem");
        let (avx2, avx2_is_wide) = play(&bundle, uri, "gain:0.99", &input, "max");
        assert!(
            baseline == avx2 && avx2_is_wide && !baseline_is_wide,
            "{uri}"
        );
    }
}
