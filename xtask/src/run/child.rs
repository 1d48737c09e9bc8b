//! A player's process, as the command sees it. [`player`](super::player) describes the exchange.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{self, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use anyhow::{Context, Result, bail};

use super::player::{JOB, Job, PLAYING, READY};
use crate::report;

/// How long a plugin may take to start, and to stop, before it is taken to hang.
const START_LIMIT: Duration = Duration::from_secs(60);
const STOP_LIMIT: Duration = Duration::from_secs(5);

/// Dropping this stops the player, which first saves the plugin's settings.
pub struct Child {
    process: process::Child,
    folder: PathBuf,
}

impl Child {
    /// Starts a player, and waits until it has loaded the plugin. It makes no sound yet.
    pub fn load(job: &Job, folder: &Path) -> Result<Self> {
        for report in [READY, PLAYING] {
            drop(fs::remove_file(folder.join(report)));
        }
        fs::write(folder.join(JOB), serde_json::to_vec(job)?)?;
        let process = Command::new(env::current_exe()?)
            .args(["run", "--player"])
            .arg(folder)
            .stdin(Stdio::piped())
            .spawn()
            .context("cannot start a process for the plugin")?;
        let mut child = Self {
            process,
            folder: folder.into(),
        };
        child.wait_for(READY)?;
        Ok(child)
    }

    /// Waits until the plugin plays and its editor is open. The last player must have ended.
    pub fn play(&mut self) -> Result<()> {
        self.send("");
        self.wait_for(PLAYING)
    }

    pub fn send(&mut self, line: &str) {
        // If the player has ended, `status` tells.
        if let Some(input) = &mut self.process.stdin {
            drop(writeln!(input, "{line}"));
        }
    }

    /// How the player has ended, if it has.
    pub fn status(&mut self) -> Option<ExitStatus> {
        self.process.try_wait().ok().flatten()
    }

    fn wait_for(&mut self, report: &str) -> Result<()> {
        let path = self.folder.join(report);
        self.wait_until(START_LIMIT, || path.exists());
        match self.status() {
            _ if path.exists() => Ok(()),
            Some(status) => bail!("the plugin did not start ({status})"),
            None => bail!("the plugin did not start within {START_LIMIT:?}"),
        }
    }

    /// Waits until `is_done`, until the player ends, or for the time `limit`.
    fn wait_until(&mut self, limit: Duration, is_done: impl Fn() -> bool) {
        let start = Instant::now();
        while !is_done() && self.status().is_none() && start.elapsed() < limit {
            thread::sleep(Duration::from_millis(3));
        }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        self.wait_until(STOP_LIMIT, || false);
        if self.status().is_none() {
            report::warning("the plugin hangs, so its process is killed");
            drop(self.process.kill());
            drop(self.process.wait());
        }
    }
}
