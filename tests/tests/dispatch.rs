//! The baseline and the AVX2 build of the cycle give the same bits. qemu plays both processors.

#![cfg(target_arch = "x86_64")]

use std::fs;
use std::process::Command;

use support::{Audio, Bundle, Run, host};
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
