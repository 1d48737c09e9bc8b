//! A home folder with the probes and some examples installed, in which a host runs.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::symlink;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use support::{Background, Bundle, Run, Scratch, checkout, eventually, host};
use tempfile::TempDir;

/// What the holder reports when new, and once it has taken the file of [`Home::choose_file`].
pub const NO_FILE: &str = "0.5 None None [0, 0]";
pub const CHOSEN: &str = "0.012345678 Some(0.25) None [7, 300]";

static PROBES: LazyLock<BTreeMap<String, Vec<u8>>> = LazyLock::new(|| {
    let project = Scratch::plugin_with("probes", &["patch"], include_str!("probes.rs"));
    project.lv2(&["bundle"]).succeeds();
    project.bundle("probes").files()
});

pub struct Home(TempDir);

impl Home {
    pub fn empty() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn with_examples(names: &[&str]) -> Self {
        let home = Self::empty();
        home.install("probes", &PROBES);
        for name in names {
            home.install(name, &Bundle::example(name).files());
        }
        home
    }

    pub fn install(&self, bundle: &str, files: &BTreeMap<String, Vec<u8>>) {
        for (name, bytes) in files {
            self.write(&format!(".lv2/{bundle}.lv2/{name}"), bytes);
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn remove(&self, name: &str) {
        fs::remove_file(self.path(name)).unwrap();
    }

    /// The whole lines of a file that may be growing, or not there yet.
    pub fn text(&self, name: &str) -> String {
        let mut text = fs::read_to_string(self.path(name)).unwrap_or_default();
        text.truncate(text.rfind('\n').map_or(0, |end| end + 1));
        text
    }

    /// What the recorder has heard so far.
    pub fn audio(&self) -> Vec<f32> {
        let bytes = fs::read(self.path("audio")).unwrap_or_default();
        let words = bytes.as_chunks().0.iter();
        words.copied().map(f32::from_le_bytes).collect()
    }

    /// Makes the holder take a file, as if a user had chosen it.
    pub fn choose_file(&self) {
        self.write("samples/a level é.txt", "0.25");
        symlink(self.path("samples/a level é.txt"), self.path("choose")).unwrap();
    }

    /// Waits until the holder reports this, and forgets its reports.
    #[track_caller]
    pub fn expect_held(&self, expected: &str) {
        eventually(&format!("the plugin holds {expected}"), || {
            (self.text("held").lines().last() == Some(expected)).then_some(())
        });
        self.remove("held");
    }

    /// A host that reaches no service of the user's desktop.
    pub fn host(&self, program: &str) -> Command {
        let mut command = host(program, &self.path(".lv2"), self.0.path());
        command.env("XDG_RUNTIME_DIR", self.0.path()).envs([
            ("DBUS_SESSION_BUS_ADDRESS", "disabled:"),
            ("JACK_DEFAULT_SERVER", "lv2-sdk-none"),
            ("JACK_NO_START_SERVER", "1"),
            ("NO_AT_BRIDGE", "1"),
        ]);
        for name in [
            "DISPLAY",
            "WAYLAND_DISPLAY",
            "PULSE_SERVER",
            "XDG_DATA_HOME",
        ] {
            command.env_remove(name);
        }
        command
    }

    /// Starts a host, whose output is printed if the test fails.
    pub fn start(&self, command: &mut Command) -> Background {
        Background::logged(command, &self.path("log"))
    }

    /// Compiles a C file of this folder into a library for `LD_PRELOAD`.
    pub fn preload(&self, name: &str) -> PathBuf {
        let library = self.path(name).with_extension("so");
        let mut compiler = Command::new("cc");
        compiler.args(["-shared", "-fPIC", "-o"]).arg(&library);
        compiler.arg(checkout().join("tests/tests/hosts").join(name));
        compiler.succeeds();
        library
    }
}

impl Drop for Home {
    fn drop(&mut self) {
        if std::thread::panicking() {
            for name in ["log", "held", "notes", "positions"] {
                eprintln!("{name}:\n{}", self.text(name));
            }
        }
    }
}
