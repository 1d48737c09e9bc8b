//! State, workers, properties and presets, in lilv and in Ardour.

mod ardour;
mod every_type;
mod frozen;
mod large;
mod links;
mod random;
mod sampler;

use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use support::{Bundle, Finished, Run, c_program, host};
use tempfile::TempDir;

const BLOCK: usize = 256;

/// Lines for `state_host.c`.
#[derive(Default)]
struct Script(Vec<u8>);

impl Script {
    fn lines(mut self, lines: &[&str]) -> Self {
        lines
            .iter()
            .for_each(|line| self.0.extend(format!("{line}\n").bytes()));
        self
    }

    fn with_path(mut self, command: &str, path: &Path) -> Self {
        self.0
            .extend([command.as_bytes(), b" ", path.as_os_str().as_bytes(), b"\n"].concat());
        self
    }

    /// Returns the audio and what was printed. Any heap call in `run` fails the test.
    #[track_caller]
    fn play(self, bundle: &Bundle, uri: &str) -> (Vec<f32>, Finished) {
        static PROGRAM: LazyLock<PathBuf> =
            LazyLock::new(|| c_program("tests/tests/state/state_host.c", &["lilv-0", "sratom-0"]));
        let home = TempDir::new().unwrap();
        let (script, audio) = (home.path().join("script"), home.path().join("audio"));
        fs::write(&script, self.0).unwrap();
        let mut command = host("sh", bundle.lv2_path(), home.path());
        command
            .args(["-c", r#"exec "$@" <script"#, "sh"])
            .arg(&*PROGRAM)
            .arg(uri)
            .arg(&audio);
        let printed = command.succeeds();
        printed.says(&["heap calls in run: 0."]);
        let bytes = fs::read(audio).unwrap();
        (
            bytes
                .as_chunks()
                .0
                .iter()
                .copied()
                .map(f32::from_ne_bytes)
                .collect(),
            printed,
        )
    }
}
