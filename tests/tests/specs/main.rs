//! The specs that today's hosts mostly lack, driven from C against the C headers.

mod dynmanifest;
mod event;
mod morph;
mod plugins;
mod resize_port;
mod string_port;
mod view;

use std::fs::{self, File};
use std::path::PathBuf;
use std::sync::LazyLock;

use support::{Bundle, Finished, Run, Scratch, c_program, cache, host};
use tempfile::TempDir;

/// The plugins of `plugins.rs` and the UI of `view.rs`, built as a user's crate.
static PLUGINS: LazyLock<Bundle> = LazyLock::new(|| {
    let project = Scratch::plugin(
        "spec-plugins",
        r#"mod plugins; #[cfg(feature = "ui")] mod view;"#,
    );
    project.write("src/plugins.rs", include_str!("plugins.rs"));
    project.write("src/view.rs", include_str!("view.rs"));
    project.append("Cargo.toml", "\n[features]\nui = [\"lv2-sdk/ui\"]\n");
    let features = r#"features = ["event", "morph", "resize-port", "string-port"]"#;
    project.replace("Cargo.toml", "{ path", &format!("{{ {features}, path"));
    // A static is never dropped, so the bundle goes where it can stay.
    let target = cache().join("spec-plugins");
    project
        .lv2(&["bundle"])
        .env("CARGO_TARGET_DIR", &target)
        .succeeds();
    Bundle::at(target.join("lv2/spec-plugins.lv2"))
});

/// Has the C host run a script: see `host.c`. `plugin` is the URI and then the features.
#[track_caller]
fn drive(bundle: &Bundle, plugin: &str, script: &str) -> Finished {
    static HOST: LazyLock<PathBuf> =
        LazyLock::new(|| c_program("tests/tests/specs/host.c", &["lilv-0"]));
    let home = TempDir::new().unwrap();
    let path = home.path().join("script");
    fs::write(&path, script).unwrap();
    host(HOST.to_str().unwrap(), bundle.lv2_path(), home.path())
        .args(plugin.split(' '))
        .stdin(File::open(path).unwrap())
        .succeeds()
}

/// Asserts all that the host prints, and returns what the plugin logged.
#[track_caller]
fn check(bundle: &Bundle, plugin: &str, script: &str, expected: &[&str]) -> String {
    let finished = drive(bundle, plugin, script);
    assert_eq!(
        finished.stdout.lines().collect::<Vec<_>>(),
        expected,
        "{}",
        finished.stderr
    );
    finished.stderr
}

#[test]
fn the_turtle_of_every_port_validates() {
    PLUGINS.validate();
}
