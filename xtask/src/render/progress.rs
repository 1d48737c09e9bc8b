//! A progress bar on standard error. It obeys `CARGO_TERM_PROGRESS_WHEN`, as cargo's does.

use std::env;
use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

const WIDTH: u64 = 40;

pub struct Progress {
    /// When the bar is next drawn, if ever.
    due: Option<Instant>,
    is_drawn: bool,
}

impl Progress {
    pub fn new() -> Self {
        let delay = match env::var("CARGO_TERM_PROGRESS_WHEN").as_deref() {
            Ok("always") => Some(Duration::ZERO),
            Ok("never") => None,
            // A short job is done before there is anything to see.
            _ => stderr().is_terminal().then_some(Duration::from_millis(500)),
        };
        Self {
            due: delay.map(|it| Instant::now() + it),
            is_drawn: false,
        }
    }

    pub fn show(&mut self, done: u64, total: u64) {
        if self.due.is_some_and(|it| it <= Instant::now()) {
            let (bar, width) = ("=".repeat((done * WIDTH / total) as usize), WIDTH as usize);
            let _ = write!(
                stderr(),
                "\r   Rendering [{bar:width$}] {:3}%",
                done * 100 / total
            );
            (self.due, self.is_drawn) = (Some(Instant::now() + Duration::from_millis(100)), true);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_drawn {
            let _ = write!(stderr(), "\r{:1$}\r", "", WIDTH as usize + 20);
        }
    }
}
