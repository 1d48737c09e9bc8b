//! What `bundle` writes, for which packages, under which flags.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use object::Object;
use support::{Bundle, Run, Scratch, cargo_lv2, plugin_source};

fn source(name: &str) -> String {
    plugin_source(&format!("uri = \"urn:test:{name}\""))
}

fn file_names(bundle: &Bundle) -> Vec<String> {
    bundle.files().into_keys().collect()
}

fn has_symbols(bundle: &Bundle, binary: &str) -> bool {
    let bytes = fs::read(bundle.path().join(binary)).unwrap();
    let file = object::File::parse(bytes.as_slice()).unwrap();
    file.symbols().next().is_some()
}

#[test]
fn the_default_is_a_stripped_release_build_and_profiles_share_its_turtle() {
    let project = Scratch::plugin("my-profiles", &source("profiles"));
    let release = project.lv2(&["bundle"]).succeeds();
    release.says(&["Compiling my-profiles", "`release` profile", "Bundled"]);
    let bundle = project.bundle("my-profiles");
    let expected = ["manifest.ttl", "my-profiles.so", "plugin.ttl"];
    assert_eq!(file_names(&bundle), expected);
    assert!(!has_symbols(&bundle, "my-profiles.so"));

    let before = bundle.files();
    project.lv2(&["bundle", "--release"]).succeeds();
    assert!(bundle.files() == before);

    let profile = "[profile.symbols]\ninherits = \"release\"\n";
    project.append("Cargo.toml", profile);
    let custom = project.lv2(&["bundle", "--profile", "symbols"]).succeeds();
    custom.says(&["`symbols` profile"]);
    assert!(has_symbols(&bundle, "my-profiles.so"));
    assert_eq!(bundle.files()["plugin.ttl"], before["plugin.ttl"]);
}

#[test]
fn assets_are_copied_and_no_stale_file_stays() {
    let keys = r#"uri = "urn:test:assets", assets = ["samples", "read me.txt"]"#;
    let project = Scratch::plugin("assets", &plugin_source(keys));
    project.write("read me.txt", "hello");
    project.write("samples/drums/kick.wav", "kick");
    project.write("elsewhere/ñ.wav", "linked");
    let link = project.path("samples/ñ.wav");
    symlink("../elsewhere/ñ.wav", link).unwrap();
    project.lv2(&["bundle"]).succeeds();

    let bundle = project.bundle("assets");
    assert_eq!(bundle.text("read me.txt"), "hello");
    assert_eq!(bundle.text("samples/drums/kick.wav"), "kick");
    assert_eq!(bundle.text("samples/ñ.wav"), "linked");

    project.write("src/lib.rs", source("assets"));
    project.lv2(&["bundle"]).succeeds();
    let expected = ["assets.so", "manifest.ttl", "plugin.ttl"];
    assert_eq!(file_names(&bundle), expected);
    assert!(!bundle.path().join("samples").exists());
    assert_eq!(project.bundle_names(), ["assets.lv2"]);
}

#[test]
fn packages_are_chosen_by_name_by_folder_or_all_together() {
    let (a, b) = (source("pick-a"), source("pick-b"));
    let project = Scratch::workspace(&[("pick-a", &a), ("pick-b", &b), ("pick-dsp", "")]);
    project.replace("pick-dsp/Cargo.toml", "cdylib", "lib");
    let bundled = |folder: &str, arguments: &[&str]| {
        let _ = fs::remove_dir_all(project.path("target/lv2"));
        let mut command = cargo_lv2(&project.path(folder));
        command.arg("bundle").args(arguments).succeeds();
        project.bundle_names()
    };

    let both = ["pick-a.lv2", "pick-b.lv2"];
    assert_eq!(bundled("", &[]), both);
    assert_eq!(bundled("", &["pick-b"]), ["pick-b.lv2"]);
    assert_eq!(bundled("", &["-p", "pick-a"]), ["pick-a.lv2"]);
    assert_eq!(bundled("", &["pick-a", "pick-b", "-p", "pick-a"]), both);
    assert_eq!(bundled("pick-a/src", &[]), ["pick-a.lv2"]);
    assert_eq!(bundled("pick-a", &["pick-b"]), ["pick-b.lv2"]);
    assert_eq!(bundled("pick-a", &["--workspace"]), both);
    let manifest = ["--manifest-path", "../pick-b/Cargo.toml"];
    assert_eq!(bundled("pick-a", &manifest), ["pick-b.lv2"]);
}

#[test]
fn a_feature_reaches_the_packages_that_have_it() {
    let uri = r#"uri = if cfg!(feature = "pro") { "urn:test:pro" } else { "urn:test:free" }"#;
    let (tiers, plain) = (plugin_source(uri), source("plain"));
    let project = Scratch::workspace(&[("tiers", &tiers), ("plain", &plain)]);
    project.append("tiers/Cargo.toml", "[features]\npro = []\n");
    for (arguments, uri) in [
        (&[][..], "<urn:test:free>"),
        (&["--features", "pro"], "<urn:test:pro>"),
        (&["-F", "tiers/pro"], "<urn:test:pro>"),
        (&["--all-features"], "<urn:test:pro>"),
    ] {
        project.lv2(&["bundle"]).args(arguments).succeeds();
        let manifest = project.bundle("tiers").text("manifest.ttl");
        assert!(manifest.contains(uri), "{arguments:?}: {manifest}");
    }
}

#[test]
fn the_target_folder_and_the_target_can_be_named() {
    let rustc = Command::new("rustc").arg("--print=host-tuple").succeeds();
    let triple = rustc.stdout.trim();
    let project = Scratch::plugin("placed", &source("placed"));
    project
        .lv2(&["bundle", "--target", triple])
        .env("CARGO_TARGET_DIR", "my builds")
        .succeeds();

    let builds = project.path("my builds");
    assert!(builds.join(triple).join("release/libplaced.so").is_file());
    assert!(builds.join("lv2/placed.lv2/placed.so").is_file());
    assert!(!project.path("target").exists());
}

#[test]
fn locked_refuses_to_change_the_lock_file() {
    let project = Scratch::plugin("locked", &source("locked"));
    let locked = || project.lv2(&["bundle", "--locked"]);
    locked().fails().says(&["--locked", "Cargo.lock"]);
    project.lv2(&["bundle"]).succeeds();
    locked().succeeds();
}
