//! Each template passes its test and bundles, outside the checkout, however the SDK is had.

use std::fs;
use std::path::Path;

use support::hosts::Insert;
use support::{
    Audio, Bundle, Run, Scratch, cache, cargo, checkout, host, packaged_sdk_config, sdk_git_url,
    sharing_builds, tool_path,
};

const TEMPLATES: [&str; 3] = ["effect", "instrument", "midi"];

/// `route` keeps the crates' names apart.
fn from_new_to_bundle(scratch: &Scratch, tool: &Path, route: &str, sdk: &[&str]) {
    let lv2 = |folder: &Path| sharing_builds(tool, folder);
    for template in TEMPLATES {
        let name = format!("{template}-{route}");
        lv2(&scratch.path(""))
            .args(["new", &name, "--template", template])
            .args(sdk)
            .succeeds();
        let folder = scratch.path(&name);
        // So that its dependencies have the versions already built.
        fs::copy(checkout().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

        cargo(&folder).args(["fmt", "--check"]).succeeds();
        let tested = cargo(&folder).arg("test").succeeds();
        tested.says(&["1 passed"]);
        assert!(!tested.stderr.contains("generated"), "{}", tested.stderr);
        lv2(&folder).arg("bundle").succeeds();

        let bundle = Bundle::at(folder.join(format!("target/lv2/{name}.lv2")));
        bundle.validate();
        let uri = host("lv2ls", bundle.lv2_path(), &folder).succeeds().stdout;
        assert!(uri.starts_with(&format!("urn:lv2:{name}:")), "{uri}");
        if template == "effect" {
            let input = Audio::sine(2, 1000, 440.0, 0.8);
            let expected =
                Audio::from_fn(2, 1000, |_, frame| (input.channels[0][frame] * 2.0).tanh());
            Insert::new(&bundle, uri.trim())
                .lv2apply(&input)
                .assert_close(&expected, 1e-6);
        }
    }
}

#[test]
fn from_a_git_url() {
    from_new_to_bundle(
        &Scratch::empty(),
        tool_path(),
        "by-git",
        &["--sdk", sdk_git_url()],
    );
}

/// The tool is the packaged one too, as the one-line xtask that its documentation shows.
#[test]
fn from_the_crates_that_cargo_package_makes() {
    let scratch = Scratch::empty();
    scratch.write(".cargo/config.toml", packaged_sdk_config());
    let version = env!("CARGO_PKG_VERSION");
    scratch.write(
        "xtask/Cargo.toml",
        format!(
            "[package]\nname = \"xtask\"\nedition = \"2024\"\n[dependencies]\ncargo-lv2 = \"{version}\"\n\
             [profile.dev]\ndebug = \"line-tables-only\"\n"
        ),
    );
    scratch.write(
        "xtask/src/main.rs",
        "fn main() -> std::process::ExitCode { cargo_lv2::main() }",
    );
    fs::rename(scratch.path("Cargo.lock"), scratch.path("xtask/Cargo.lock")).unwrap();
    // With the checkout's profile and folder, where the tool's dependencies are built already.
    cargo(&scratch.path("xtask"))
        .arg("build")
        .env("CARGO_BUILD_BUILD_DIR", cache().parent().unwrap())
        .succeeds();

    from_new_to_bundle(
        &scratch,
        &scratch.path("xtask/target/debug/xtask"),
        "packaged",
        &[],
    );
    let manifest = fs::read_to_string(scratch.path("midi-packaged/Cargo.toml")).unwrap();
    assert!(
        manifest.contains(&format!("lv2-sdk = \"{version}\"")),
        "{manifest}"
    );
}
