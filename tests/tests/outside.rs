//! The ways in which someone outside this checkout gets the SDK and runs the tool.

use std::os::unix::fs::symlink;
use std::process::Command;
use std::{env, fs};

use support::hosts::Insert;
use support::{
    Audio, Bundle, Run, Scratch, cache, cargo, checkout, plugin_source, sdk_git_url, tool_path,
};

#[test]
fn a_crate_that_depends_on_the_sdk_alone_by_git_url_bundles_and_sounds() {
    let uri = "urn:test:by-git";
    let project = Scratch::plugin("by-git", &plugin_source(&format!("uri = {uri:?}")));
    let by_path = format!("path = {:?}", checkout().join("lv2-sdk"));
    project.replace(
        "Cargo.toml",
        &by_path,
        &format!("git = {:?}", sdk_git_url()),
    );

    // On the PATH, as `cargo install` leaves it, and ahead of any that is installed.
    fs::create_dir(project.path("bin")).unwrap();
    symlink(tool_path(), project.path("bin/cargo-lv2")).unwrap();
    let mut path = vec![project.path("bin")];
    path.extend(env::split_paths(&env::var_os("PATH").unwrap()));
    cargo(&project.path(""))
        .args(["lv2", "bundle"])
        .env("PATH", env::join_paths(path).unwrap())
        .succeeds();

    let bundle = project.bundle("by-git");
    bundle.validate();
    let output = Insert::new(&bundle, uri).lv2apply(&Audio::sine(1, 1000, 440.0, 0.8));
    output.assert_close(&Audio::sine(1, 1000, 440.0, 0.4), 1e-7);
}

#[test]
fn the_dependency_may_have_another_name() {
    let source = r#"
        use sdk::prelude::*;

        #[derive(Choice)]
        #[choice(crate = sdk)]
        enum Slope { Gentle, Steep }

        #[derive(AtomObject, Default)]
        #[atom(uri = "urn:test:renamed#Mark", crate = sdk::atom)]
        struct Mark(i32);

        #[derive(Ports)]
        #[ports(crate = sdk, group = FilterControls)]
        struct Filter {
            #[port]
            slope: Control<Slope>,
        }

        const STEEP: Preset = preset!(crate = sdk, "Steep", Half { filter.slope: Slope::Steep });

        #[derive(Plugin)]
        #[plugin(uri = "urn:test:renamed", crate = sdk, class = Filter)]
        #[plugin(presets = [STEEP, preset!("Gentle", Half { filter.slope: Slope::Gentle })])]
        struct Half {
            #[port]
            filter: Filter,
            #[state]
            mark: State<Mark>,
        }

        impl Process for Half {
            fn run(&mut self, _: Io<Self>) {
                sdk::field!(crate = sdk, Half.filter.slope);
            }
        }

        export!(Half);
    "#;
    let project = Scratch::plugin("renamed", source);
    let renamed = "sdk = { package = \"lv2-sdk\", features = [\"state\"],";
    project.replace("Cargo.toml", "lv2-sdk = {", renamed);
    project.lv2(&["bundle", "--profile=dev"]).succeeds();
    let manifest = project.bundle("renamed").text("manifest.ttl");
    assert!(
        manifest.contains("\"Steep\"") && manifest.contains("\"Gentle\""),
        "{manifest}"
    );
}

#[test]
fn cargo_xtask_works_in_the_checkout() {
    let target = Scratch::empty();
    Command::new(env!("CARGO"))
        .args(["xtask", "bundle", "amp", "--profile=dev", "--target-dir"])
        .arg(target.path(""))
        .env("CARGO_BUILD_BUILD_DIR", cache().parent().unwrap())
        .current_dir(checkout())
        .succeeds()
        .says(&["Bundled", "amp.lv2", "urn:lv2-sdk:amp"]);

    let files = Bundle::at(target.path("lv2/amp.lv2")).files();
    let names: Vec<_> = files.keys().collect();
    assert_eq!(names, ["amp.so", "manifest.ttl", "plugin.ttl"]);
}
