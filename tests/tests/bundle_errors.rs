//! The bundler names the cause and the fix of each mistake, and loses nothing.

use std::fs;
use std::os::unix::fs::symlink;

use support::{Run, Scratch, plugin_source};

fn source(name: &str) -> String {
    plugin_source(&format!("uri = \"urn:test:{name}\""))
}

fn with_asset(name: &str, asset: &str) -> String {
    plugin_source(&format!("uri = \"urn:test:{name}\", assets = [{asset:?}]"))
}

#[track_caller]
fn refused(project: &Scratch, phrases: &[&str]) {
    project.lv2(&["bundle"]).fails().says(phrases);
    assert_eq!(project.bundle_names(), [""; 0]);
}

#[test]
fn a_missing_export() {
    let project = Scratch::plugin("no-export", &source("no-export"));
    project.replace("src/lib.rs", "export!(Half);", "");
    refused(&project, &["`no-export`", "exports no plugin", "export!("]);
}

#[test]
fn a_crate_that_is_no_cdylib() {
    let project = Scratch::plugin("no-cdylib", &source("no-cdylib"));
    project.replace("Cargo.toml", "cdylib\"]", "lib\"]");
    let fix = "crate-type = [\"cdylib\"]";
    refused(&project, &["`no-cdylib` is not a cdylib", fix]);
}

#[test]
fn a_field_whose_cargo_feature_is_off() {
    let project = Scratch::plugin("no-feature", &source("no-feature"));
    project.replace(
        "src/lib.rs",
        "#[port]",
        "#[property]\nmix: Property<f32>,\n#[port]",
    );
    refused(
        &project,
        &["`#[property]` fields need", "features = [\"patch\"]"],
    );
}

#[test]
fn a_missing_asset() {
    let project = Scratch::plugin("no-asset", &with_asset("no-asset", "assets/click.wav"));
    let fix = format!("create {}", project.path("assets/click.wav").display());
    refused(&project, &["`assets/click.wav` is missing", &fix]);
}

#[test]
fn an_asset_that_would_overwrite_a_generated_file() {
    let project = Scratch::plugin("clash", "");
    for (asset, generated) in [("Manifest.ttl", "manifest.ttl"), ("clash.so", "clash.so")] {
        project.write("src/lib.rs", with_asset("clash", asset));
        project.write(asset, "");
        let cause = format!("`{asset}` would overwrite `{generated}`");
        refused(&project, &[&cause, "rename the asset"]);
    }
}

#[test]
fn an_asset_folder_that_holds_itself() {
    let project = Scratch::plugin("endless", &with_asset("endless", "assets"));
    project.write("assets/click.wav", "");
    symlink(project.path("assets"), project.path("assets/again")).unwrap();
    refused(&project, &["cannot read the asset `assets`", "loop"]);
}

#[test]
fn one_uri_used_twice() {
    let same = source("twin");
    let project = Scratch::workspace(&[("twin-a", &same), ("twin-b", &same)]);
    let (cause, fix) = ("<urn:test:twin> is used twice", "a `uri` of its own");
    refused(&project, &[cause, "`twin-a`", "`twin-b`", fix]);

    // In separate runs the earlier bundle may be out of date, so it is a warning.
    project.lv2(&["bundle", "twin-a"]).succeeds();
    let second = project.lv2(&["bundle", "twin-b"]).succeeds();
    second.says(&["warning", cause, "twin-a.lv2", fix]);
}

#[test]
fn a_description_newer_than_the_bundler() {
    let source = r#"
        #[used]
        #[unsafe(link_section = ".lv2sdk")]
        static DESCRIPTION: [u8; 16] = *b"LV2SDK\xe7\x03whatever";
    "#;
    let project = Scratch::plugin("newer", source);
    refused(&project, &["`newer`", "999", "cargo-lv2"]);
}

#[test]
fn panic_abort_is_a_warning() {
    let project = Scratch::plugin("aborts", &source("aborts"));
    let unwinding = project.lv2(&["bundle"]).succeeds();
    assert!(!unwinding.stderr.contains("warning"), "{unwinding:?}");

    project.append("Cargo.toml", "[profile.release]\npanic = \"abort\"\n");
    let aborting = project.lv2(&["bundle"]).succeeds();
    aborting.says(&["warning", "panic = \"abort\"", "kill the host", "remove"]);
}

#[test]
fn an_unknown_package_or_feature() {
    let project = Scratch::workspace(&[("known", &source("known"))]);
    let package = project.lv2(&["bundle", "knwon"]).fails();
    package.says(&["no package `knwon`", "its plugins are known"]);
    let feature = project.lv2(&["bundle", "--features", "loud"]).fails();
    feature.says(&["the feature `loud`", "[features]"]);
}

#[test]
fn a_folder_without_plugins() {
    let project = Scratch::empty();
    refused(&project, &["Cargo.toml", "--manifest-path"]);
    refused(&Scratch::workspace(&[]), &["has no plugin", "cdylib"]);
}

#[test]
fn a_failed_run_leaves_every_bundle_as_it_was() {
    let (first, second) = (source("kept-a"), with_asset("kept-b", "click.wav"));
    let project = Scratch::workspace(&[("kept-a", &first), ("kept-b", &second)]);
    project.write("kept-b/click.wav", "click");
    project.lv2(&["bundle"]).succeeds();
    let bundles = || ["kept-a", "kept-b"].map(|name| project.bundle(name).files());
    let before = bundles();

    // The first package changes and is sound each time, while the second is not.
    project.write("kept-a/src/lib.rs", source("changed"));
    fs::remove_file(project.path("kept-b/click.wav")).unwrap();
    project.lv2(&["bundle"]).fails().says(&["is missing"]);
    assert!(bundles() == before);

    project.append("kept-b/src/lib.rs", "compile_error!(\"a typing slip\");");
    let broken = project.lv2(&["bundle"]).fails();
    broken.says(&["a typing slip", "could not build `kept-b`"]);
    assert!(bundles() == before);
    assert_eq!(project.bundle_names(), ["kept-a.lv2", "kept-b.lv2"]);
}

#[test]
fn a_symbol_that_nothing_defines_is_named() {
    let source = plugin_source("uri = \"urn:test:undefined\"").replace(
        "sample * 0.5",
        "sample * missing_gain() * lilv_world_new().addr() as f32",
    );
    let declarations = "unsafe extern \"C\" { safe fn missing_gain() -> f32; safe fn lilv_world_new() -> *const u8; }";
    let project = Scratch::plugin("undefined", &format!("{source}{declarations}"));
    let bundle = || project.lv2(&["bundle"]);
    bundle()
        .fails()
        .says(&["nothing defines", "`missing_gain`", "`lilv_world_new`"]);
    assert_eq!(project.bundle_names(), [""; 0]);

    // This library gives its symbols no versions, so only the loader can tell.
    let link = "#[link(name = \"lilv-0\")] unsafe extern";
    project.replace("src/lib.rs", "unsafe extern", link);
    bundle().fails().says(&["nothing defines `missing_gain`\n"]);
    project.replace("src/lib.rs", "* missing_gain()", "");
    bundle().succeeds();
}
