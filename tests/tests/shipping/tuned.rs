//! `--tuned`. qemu plays a processor that has x86-64-v3, and those that lack it.

#![cfg(target_arch = "x86_64")]

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use support::{Audio, Bundle, Run, Scratch, host, plugin_source};

use crate::names_in;

/// A dependency that is not inlined, and whose gain says how it was compiled.
const DEPENDENCY: &str = r#"
#![allow(unexpected_cfgs)]
#[inline(never)]
pub fn gain() -> f32 {
    let bits = [cfg!(target_feature = "avx2"), cfg!(target_feature = "fma"), cfg!(users_flag)];
    bits.iter().rev().fold(0.0, |sum, &bit| 2.0 * sum + f32::from(bit)) / 8.0 + 1.0 / 16.0
}
"#;
const AVX2: u32 = 1;
const FMA: u32 = 2;
const USERS_FLAG: u32 = 4;
const URI: &str = "urn:test:tuned";

fn project(name: &str) -> Scratch {
    let source = plugin_source(&format!("uri = {URI:?}")).replace("0.5", "probe::gain()");
    let project = Scratch::plugin(name, &source);
    let dependency = format!("probe = {{ path = \"probe\", package = \"{name}-probe\" }}\n");
    project.append("Cargo.toml", &dependency);
    let manifest = format!("[package]\nname = \"{name}-probe\"\nedition = \"2024\"\n");
    project.write("probe/Cargo.toml", manifest);
    project.write("probe/src/lib.rs", DEPENDENCY);
    project
}

/// Plays the plugin in lv2apply on an emulated processor, and returns how the code that ran was
/// compiled.
fn compiled_with(bundle: &Bundle, cpu: &str) -> u32 {
    let home = Scratch::empty();
    Audio::from_fn(1, 4, |_, _| 1.0).write(&home.path("in.wav"));
    let lv2apply = Command::new("sh")
        .args(["-c", "command -v lv2apply"])
        .succeeds();
    host("qemu-x86_64", bundle.lv2_path(), &home.path(""))
        .args(["-cpu", cpu, lv2apply.stdout.trim()])
        .args(["-i", "in.wav", "-o", "out.wav", URI])
        .succeeds();
    let gain = Audio::read(&home.path("out.wav")).peak();
    assert_eq!((gain * 8.0).fract(), 0.5);
    (gain * 8.0) as u32
}

fn tuned_library(bundle: &Bundle) -> PathBuf {
    let mut names = names_in(bundle.path());
    names.retain(|it| it.contains("-x86-64-v3-"));
    assert_eq!(names.len(), 1, "{names:?}");
    bundle.path().join(&names[0])
}

#[test]
fn the_tuned_library_runs_only_where_it_can() {
    let project = project("fallback");
    project.lv2(&["bundle", "--tuned"]).succeeds();
    let bundle = project.bundle("fallback");
    assert_eq!(compiled_with(&bundle, "max"), AVX2);
    for cpu in [
        "Nehalem",
        "max,-avx2",
        "max,-bmi2",
        "max,-fma",
        "max,-movbe",
    ] {
        assert_eq!(compiled_with(&bundle, cpu), 0, "{cpu}");
    }
    let again = project.lv2(&["bundle", "--tuned"]).succeeds();
    assert!(!again.stderr.contains("Compiling"), "{}", again.stderr);

    let path = tuned_library(&bundle);
    let whole = fs::read(&path).unwrap();
    for damaged in [&whole[..whole.len() / 2], &whole[..100], &[], &[0; 4096]] {
        fs::write(&path, damaged).unwrap();
        assert_eq!(compiled_with(&bundle, "max"), 0, "{}", damaged.len());
    }
    // Packagers rewrite libraries.
    fs::write(&path, &whole).unwrap();
    Command::new("strip")
        .arg("--remove-section=.comment")
        .arg(&path)
        .succeeds();
    assert!(fs::read(&path).unwrap() != whole);
    assert_eq!(compiled_with(&bundle, "max"), AVX2);

    // The first library of a later build does not use the tuned library of this one.
    project.replace("src/lib.rs", "sample *", "sample.abs() *");
    let installed = project.path("user/fallback.lv2");
    fs::create_dir(project.path("user")).unwrap();
    fs::rename(bundle.path(), &installed).unwrap();
    project.lv2(&["bundle", "--tuned"]).succeeds();
    fs::copy(
        bundle.path().join("fallback.so"),
        installed.join("fallback.so"),
    )
    .unwrap();
    let installed = Bundle::at(installed);
    assert_eq!(compiled_with(&installed, "max"), 0);

    // `install` takes the old one for a binary, and not for a file of the user's.
    project
        .lv2(&["install", "--tuned", "--dest=user"])
        .succeeds();
    assert_eq!(
        tuned_library(&installed).file_name(),
        tuned_library(&bundle).file_name()
    );
    assert_eq!(compiled_with(&installed, "max"), AVX2);
    project.lv2(&["uninstall", "--dest=user"]).succeeds();
    assert_eq!(names_in(&project.path("user")), [""; 0]);

    project.lv2(&["bundle"]).succeeds();
    assert_eq!(
        names_in(bundle.path()),
        ["fallback.so", "manifest.ttl", "plugin.ttl"]
    );
    let mut imports = Command::new("nm");
    let imports = imports
        .arg("-D")
        .arg(bundle.path().join("fallback.so"))
        .succeeds();
    assert!(imports.stdout.contains("dlopen") && !imports.stdout.contains("dlerror"));
}

#[test]
fn the_users_flags_reach_both_libraries_and_fusing_is_a_choice() {
    let project = project("flagged");
    project.write(
        ".cargo/config.toml",
        "[build]\nrustflags = \"--cfg users_flag\"\n",
    );
    project.append("Cargo.toml", "\n[package.metadata.lv2]\nfused = \"yes\"\n");
    let rustc = Command::new("rustc").arg("--print=host-tuple").succeeds();
    let target = format!("--target={}", rustc.stdout.trim());
    let bundle = || project.lv2(&["bundle", "--tuned", "--profile=dev", &target]);
    bundle()
        .fails()
        .says(&["`fused` is \"yes\"", "`true` or `false`"]);

    project.replace("Cargo.toml", "\"yes\"", "true");
    bundle().succeeds();
    assert!(!bundle().succeeds().stderr.contains("Compiling"));
    let bundle = project.bundle("flagged");
    assert_eq!(compiled_with(&bundle, "max"), USERS_FLAG | FMA | AVX2);
    assert_eq!(compiled_with(&bundle, "Nehalem"), USERS_FLAG);
}

#[test]
fn another_processor_gets_a_note() {
    let project = Scratch::plugin("untuned", "compile_error!(\"it need not build\");");
    let arguments = ["bundle", "--tuned", "--target=aarch64-unknown-linux-gnu"];
    let output = project.lv2(&arguments).fails();
    output.says(&["only x86-64 has a tuned library"]);
    assert!(!output.stderr.contains("Tuning"));
}

#[test]
fn check_watches_the_tuned_library_and_compat_builds_one() {
    let source = plugin_source(&format!("uri = {URI:?}"));
    let allocates =
        "if cfg!(target_feature = \"avx2\") { std::hint::black_box(Box::new(1)); } io.audio";
    let project = Scratch::plugin("watched-too", &source.replace("io.audio", allocates));
    project.lv2(&["bundle", "--tuned"]).succeeds();
    fs::rename(
        project.bundle("watched-too").path(),
        project.path("old.lv2"),
    )
    .unwrap();
    project.lv2(&["compat", "old.lv2"]).succeeds();
    // `check` runs on this machine's own processor.
    let mut check = project.lv2(&["check", "old.lv2"]);
    match is_x86_feature_detected!("avx2") {
        true => _ = check.fails().says(&["malloc"]),
        false => _ = check.succeeds(),
    }
}
