//! `render`, against other hosts and on files that other programs wrote.

mod formats;
mod midi;
mod midi_output;
mod plugins;
mod projects;
mod wav;

use std::ffi::OsStr;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use support::{Audio, Bundle, Run, cargo_lv2};
use tempfile::TempDir;

/// A bundle, and a folder for the files that go through it.
struct Desk {
    bundle: Bundle,
    folder: TempDir,
}

impl Desk {
    fn new(bundle: Bundle) -> Self {
        let folder = TempDir::new().unwrap();
        Self { bundle, folder }
    }

    fn example(name: &str) -> Self {
        Self::new(Bundle::example(name))
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    /// The command that writes `out.wav`.
    fn command(&self, arguments: &[&str]) -> Command {
        self.command_to("out.wav", arguments)
    }

    fn command_to(&self, output: &str, arguments: &[&str]) -> Command {
        let mut command = cargo_lv2(self.folder.path());
        command.arg("render").arg(self.bundle.path());
        command.args(["-o", output]).args(arguments);
        command
    }

    #[track_caller]
    fn render(&self, arguments: &[&str]) -> Audio {
        self.command(arguments).succeeds();
        Audio::read(&self.path("out.wav"))
    }

    /// Asserts that the command fails with these words, and leaves the folder as it was.
    #[track_caller]
    fn refuses(&self, arguments: &[&str], words: &str) {
        self.write("out.wav", "an earlier take");
        let count = || fs::read_dir(&self.folder).unwrap().count();
        let before = count();
        self.command(arguments).fails().says(&[words]);
        assert_eq!(fs::read(self.path("out.wav")).unwrap(), b"an earlier take");
        assert_eq!(count(), before);
    }

    fn ffmpeg(&self, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Vec<u8> {
        let mut command = Command::new("ffmpeg");
        command
            .args(["-nostdin", "-y", "-v", "error"])
            .args(arguments);
        let output = command.current_dir(&self.folder).output().unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        output.stdout
    }
}

/// Noise that differs from channel to channel.
fn noise(channels: usize, frames: usize) -> Audio {
    let sample =
        |channel, frame| fastrand::Rng::with_seed((frame * channels + channel) as u64).f32() - 0.5;
    Audio::from_fn(channels, frames, sample)
}
