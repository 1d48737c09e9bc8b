//! Runs cargo, our tool and hosts.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use cargo_metadata::Message;

use crate::{cache, checkout};

/// What a program printed.
#[derive(Debug)]
pub struct Finished {
    /// Its standard output.
    pub stdout: String,
    /// Its standard error.
    pub stderr: String,
}

impl Finished {
    /// Asserts that each phrase is in one of the two streams.
    #[track_caller]
    pub fn says(&self, phrases: &[&str]) -> &Self {
        let all = format!("{}{}", self.stdout, self.stderr);
        for phrase in phrases {
            assert!(all.contains(phrase), "no {phrase:?} in:\n{all}");
        }
        self
    }
}

/// Runs a command to its end, and asserts how it ends.
pub trait Run {
    /// Asserts that it exits with 0.
    fn succeeds(&mut self) -> Finished;
    /// Asserts that it exits with 1, as our tool does for an error and not for a panic.
    fn fails(&mut self) -> Finished;
}

impl Run for Command {
    #[track_caller]
    fn succeeds(&mut self) -> Finished {
        exits_with(self, 0)
    }

    #[track_caller]
    fn fails(&mut self) -> Finished {
        exits_with(self, 1)
    }
}

#[track_caller]
fn exits_with(command: &mut Command, code: i32) -> Finished {
    let output = match command.output() {
        Ok(output) => output,
        Err(error) => panic!("cannot run {command:?}: {error}"),
    };
    let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
    let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(
        output.status.code() == Some(code),
        "{command:?} ended with {}, not {code}:\n{stdout}{stderr}",
        output.status,
    );
    Finished { stdout, stderr }
}

/// A host that sees only the bundles in `lv2_path`, and is stopped if it hangs.
///
/// It runs in `home`, and keeps its settings there.
pub fn host(program: &str, lv2_path: &Path, home: &Path) -> Command {
    let mut command = Command::new("timeout");
    command
        .args(["--kill-after=10", "180", program])
        .current_dir(home)
        .env("LV2_PATH", lv2_path)
        .env("HOME", home)
        .env_remove("XDG_CONFIG_HOME")
        .env_remove("XDG_CACHE_HOME");
    command
}

/// The first answer that `look` has within a minute.
#[track_caller]
pub fn eventually<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(start.elapsed() < Duration::from_secs(60), "never: {what}");
        std::thread::sleep(Duration::from_millis(100));
    }
}

/// The `cargo-lv2` of this checkout, built if need be.
pub fn tool_path() -> &'static Path {
    static TOOL: LazyLock<PathBuf> = LazyLock::new(|| {
        let built = Command::new(env!("CARGO"))
            .args(["build", "--package=cargo-lv2"])
            .arg("--message-format=json-render-diagnostics")
            .current_dir(checkout())
            .succeeds();
        let mut messages = Message::parse_stream(built.stdout.as_bytes());
        let executable = messages.find_map(|message| match message.unwrap() {
            Message::CompilerArtifact(artifact) => artifact.executable,
            _ => None,
        });
        executable.unwrap().into()
    });
    &TOOL
}

/// Our tool, started in `folder`, with its results in the workspace's own `target`.
pub fn cargo_lv2(folder: &Path) -> Command {
    sharing_builds(tool_path(), folder)
}

/// Cargo, set up as [`cargo_lv2`] is.
pub fn cargo(folder: &Path) -> Command {
    sharing_builds(env!("CARGO"), folder)
}

/// A program that builds. All tests share one folder of intermediate files, so each dependency is
/// compiled once.
pub fn sharing_builds(program: impl AsRef<OsStr>, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command
        .current_dir(folder)
        .env("CARGO_BUILD_BUILD_DIR", cache().join("build"))
        // As in the checkout, so that crates outside it find their dependencies built.
        .env("CARGO_PROFILE_DEV_DEBUG", "line-tables-only")
        .env("CARGO_PROFILE_DEV_OPT_LEVEL", "0")
        .env("CARGO_TERM_COLOR", "never")
        .env_remove("CARGO_TARGET_DIR");
    command
}
