//! Talks to `run` while it plays.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use support::{Scratch, eventually};

/// The command, running, with a prompt to type at.
pub struct Running {
    process: Child,
    log: PathBuf,
    /// How many bytes of the log have been seen.
    seen: usize,
}

impl Running {
    pub fn start(mut command: Command, home: &Scratch) -> Self {
        let log = home.path("run.log");
        let file = File::options()
            .create(true)
            .append(true)
            .open(&log)
            .unwrap();
        command
            .stdin(Stdio::piped())
            .stdout(file.try_clone().unwrap());
        let process = command.stderr(file).spawn().unwrap();
        Self {
            process,
            log,
            seen: 0,
        }
    }

    pub fn types(&mut self, line: &str) {
        writeln!(self.process.stdin.as_mut().unwrap(), "{line}").unwrap();
    }

    /// Waits for a phrase that comes after the last one. A build may take minutes, so the wait goes on
    /// while the log ends with cargo's progress.
    #[track_caller]
    pub fn says(&mut self, phrase: &str) {
        loop {
            let (log, found) = eventually(phrase, || {
                let has_ended = self.process.try_wait().unwrap().is_some();
                let log = fs::read_to_string(&self.log).unwrap();
                let found = log[self.seen..].find(phrase);
                assert!(found.is_some() || !has_ended, "no {phrase:?}");
                let last = log.lines().last().unwrap_or_default();
                let is_building = last.contains("Compiling") || last.contains("Blocking");
                (found.is_some() || is_building).then_some((log.len(), found))
            });
            match found {
                Some(at) => return self.seen = log.min(self.seen + at + phrase.len()),
                None => std::thread::sleep(std::time::Duration::from_millis(100)),
            }
        }
    }

    /// The value that the command lists for a control.
    pub fn control(&mut self, symbol: &str) -> f32 {
        self.types("controls");
        self.says(&format!("{symbol} = "));
        let log = fs::read_to_string(&self.log).unwrap();
        log[self.seen..].lines().next().unwrap().parse().unwrap()
    }

    pub fn quits(mut self) {
        self.types("quit");
        assert!(eventually("it ends", || self.process.try_wait().unwrap()).success());
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", fs::read_to_string(&self.log).unwrap());
            let _ = writeln!(self.process.stdin.as_mut().unwrap(), "quit");
            std::thread::sleep(std::time::Duration::from_secs(1));
        }
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
