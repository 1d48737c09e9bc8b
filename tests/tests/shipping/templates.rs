//! Each template passes its test, bundles and passes `check`, outside the checkout, however the SDK is had.

use std::fs;
use std::path::Path;

use support::hosts::Insert;
use support::{
    Audio, Bundle, Run, Scratch, cache, cargo, checkout, host, packaged_sdk_config, sdk_git_url,
    sharing_builds, tool_path,
};

/// One way to have the tool and the SDK.
struct Route<'a> {
    /// Keeps the crates' names apart.
    name: &'a str,
    scratch: &'a Scratch,
    tool: &'a Path,
    sdk: &'a [&'a str],
}

impl Route<'_> {
    /// Makes a crate, tests, bundles and checks it. Returns the bundle and the plugin's URI.
    fn follow(&self, template: &str, has_ui: bool) -> (Bundle, String) {
        let name = format!(
            "{template}-{}{}",
            self.name,
            if has_ui { "-ui" } else { "" }
        );
        sharing_builds(self.tool, &self.scratch.path(""))
            .args(["new", &name, "--template", template])
            .args(has_ui.then_some("--ui"))
            .args(self.sdk)
            .succeeds();
        let folder = self.scratch.path(&name);
        // So that its dependencies have the versions already built.
        fs::copy(checkout().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

        cargo(&folder).args(["fmt", "--check"]).succeeds();
        // Unoptimised, the dependencies are those that other tests have built.
        let unoptimised = [("CARGO_PROFILE_DEV_OPT_LEVEL", "0")];
        let tested = cargo(&folder).arg("test").envs(unoptimised).succeeds();
        tested.says(&["passed; 0 failed", "... ok"]);
        // egui takes minutes to optimise.
        let bundled = sharing_builds(self.tool, &folder)
            .arg("bundle")
            .envs(unoptimised)
            .args(has_ui.then_some("--profile=dev"))
            .succeeds();
        for said in [tested.stderr, bundled.stderr] {
            assert!(!said.contains("--> src/"), "the compiler warns:\n{said}");
        }

        let bundle = Bundle::at(folder.join(format!("target/lv2/{name}.lv2")));
        bundle.validate();
        sharing_builds(self.tool, &folder)
            .arg("check")
            .arg(bundle.path())
            .succeeds()
            .says(&[&format!("urn:lv2:{name}:")]);
        let listed = host("lv2ls", bundle.lv2_path(), &folder).succeeds();
        let uri = listed.stdout.trim();
        assert!(uri.starts_with(&format!("urn:lv2:{name}:")), "{uri}");
        let info = host("lv2info", bundle.lv2_path(), &folder)
            .arg(uri)
            .succeeds();
        assert_eq!(info.stdout.contains(&format!("{name}-ui.so")), has_ui);
        (bundle, uri.into())
    }

    fn follow_with_each_template(&self) {
        let (effect, uri) = self.follow("effect", false);
        let input = Audio::sine(2, 1000, 440.0, 0.8);
        let expected = Audio::from_fn(2, 1000, |_, frame| (input.channels[0][frame] * 2.0).tanh());
        Insert::new(&effect, &uri)
            .lv2apply(&input)
            .assert_close(&expected, 1e-6);
        self.follow("instrument", false);
        self.follow("midi", false);
    }
}

#[test]
fn from_a_git_url() {
    let route = Route {
        name: "by-git",
        scratch: &Scratch::empty(),
        tool: tool_path(),
        sdk: &["--sdk", sdk_git_url()],
    };
    route.follow_with_each_template();
    route.follow("effect", true);
    route.follow("instrument", true);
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
            "[package]\nname = \"xtask\"\nedition = \"2024\"\n[dependencies]\ncargo-lv2 = \"{version}\"\n"
        ),
    );
    scratch.write(
        "xtask/src/main.rs",
        "fn main() -> std::process::ExitCode { cargo_lv2::main() }",
    );
    fs::rename(scratch.path("Cargo.lock"), scratch.path("xtask/Cargo.lock")).unwrap();
    // In the checkout's folder, where the tool's dependencies are built already.
    cargo(&scratch.path("xtask"))
        .arg("build")
        .env("CARGO_BUILD_BUILD_DIR", cache().parent().unwrap())
        .succeeds();

    let route = Route {
        name: "packaged",
        scratch: &scratch,
        tool: &scratch.path("xtask/target/debug/xtask"),
        sdk: &[],
    };
    route.follow_with_each_template();
    route.follow("midi", true);
    let manifest = fs::read_to_string(scratch.path("midi-packaged/Cargo.toml")).unwrap();
    assert!(
        manifest.contains(&format!("lv2-sdk = \"{version}\"")),
        "{manifest}"
    );
}
