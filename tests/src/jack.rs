//! A JACK server with no sound card, and programs that run beside a test.

use std::fs::File;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

use crate::{Run, host};

/// A program that runs until this is dropped.
pub struct Background(Child);

impl Background {
    /// Starts it, with no input and its output thrown away.
    pub fn start(command: &mut Command) -> Self {
        let quiet = command
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        Self(quiet.spawn().unwrap())
    }

    /// Starts it, with no input and its output added to a file.
    pub fn logged(command: &mut Command, log: &Path) -> Self {
        let log = File::options().create(true).append(true).open(log).unwrap();
        command
            .stdin(Stdio::null())
            .stdout(log.try_clone().unwrap());
        Self(command.stderr(log).spawn().unwrap())
    }

    /// Sends a signal such as `USR1` to a program of [`host`], past the `timeout` that started it.
    pub fn signal(&self, name: &str) {
        let parent = self.0.id().to_string();
        let arguments = ["--signal", name, "--parent", &parent];
        Command::new("pkill").args(arguments).succeeds();
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        // `timeout` passes a plain termination on to its program, but cannot pass on a kill.
        let _ = Command::new("kill").arg(self.0.id().to_string()).status();
        let _ = self.0.wait();
    }
}

/// A server at 48 kHz in blocks of 1024 frames, which stops when this is dropped.
pub struct Jack {
    _server: Background,
    name: String,
    _home: TempDir,
}

impl Jack {
    /// `test` tells it from the other servers of this process.
    pub fn start(test: &str) -> Self {
        let name = format!("lv2-sdk-{test}-{}", std::process::id());
        let home = TempDir::new().unwrap();
        let program = |program| host(program, home.path(), home.path());
        // A synchronous server with a long timeout waits for its clients on a busy machine.
        let options = "--no-realtime --sync --timeout 5000 -d dummy -r 48000 -p 1024".split(' ');
        let server = Background::start(direct(&mut program("jackd"), &name).args(options));
        direct(&mut program("jack_wait"), &name)
            .args(["--wait", "--timeout", "30"])
            .succeeds();
        Self {
            _server: server,
            name,
            _home: home,
        }
    }

    /// Makes a program use this server, and no other.
    pub fn client(&self, mut command: Command) -> Command {
        direct(&mut command, &self.name);
        command
    }
}

fn direct<'a>(command: &'a mut Command, server: &str) -> &'a mut Command {
    command.envs([
        ("JACK_DEFAULT_SERVER", server),
        ("JACK_NO_AUDIO_RESERVATION", "1"),
        ("JACK_NO_START_SERVER", "1"),
    ])
}
