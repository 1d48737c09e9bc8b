//! What `cargo package` makes of our crates. `templates.rs` builds the tool and plugins from them.

use std::fs;
use std::path::PathBuf;

use cargo_metadata::{Metadata, MetadataCommand};
use support::{Run, Scratch, cargo, checkout, packaged_sdk_config, plugin_source};

fn workspace() -> Metadata {
    let mut command = MetadataCommand::new();
    command.current_dir(checkout()).no_deps().exec().unwrap()
}

fn unpacked(name: &str) -> PathBuf {
    let start = format!("{name} = ");
    let line = packaged_sdk_config()
        .lines()
        .find(|it| it.starts_with(&start));
    line.unwrap().split('"').nth(1).unwrap().into()
}

#[test]
fn each_has_its_metadata_the_readme_and_both_licences() {
    let packages = workspace().packages;
    let published = Vec::from_iter(packages.iter().filter(|it| it.publish.is_none()));
    assert!(published.iter().any(|it| it.name == "lv2-sdk"));
    for package in published {
        let name = &package.name;
        assert!(
            package.description.is_some() && package.rust_version.is_some(),
            "{name}"
        );
        assert!(
            !package.keywords.is_empty() && !package.categories.is_empty(),
            "{name}"
        );
        assert_eq!(
            package.license.as_deref(),
            Some("MIT OR Apache-2.0"),
            "{name}"
        );
        for file in ["LICENSE-APACHE", "LICENSE-MIT", "README.md"] {
            let ours = fs::read(checkout().join(file)).unwrap();
            let packed = fs::read(unpacked(name).join(file)).ok();
            assert!(packed == Some(ours), "{name} lacks {file}");
        }
    }
}

#[test]
fn they_compile_with_every_feature() {
    let packages = workspace().packages;
    let sdk = packages.iter().find(|it| it.name == "lv2-sdk").unwrap();
    // `templates.rs` builds an editor.
    let features = Vec::from_iter(sdk.features.keys().filter(|it| *it != "egui"));
    let source = plugin_source("uri = \"urn:test:every-feature\"");
    let project = Scratch::plugin("every-feature", &source);
    project.write(".cargo/config.toml", packaged_sdk_config());
    project.replace(
        "Cargo.toml",
        &format!("path = {:?}", checkout().join("lv2-sdk")),
        &format!("version = \"{}\", features = {features:?}", sdk.version),
    );
    cargo(&project.path("")).arg("build").succeeds();
}
