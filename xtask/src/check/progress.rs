//! Says which cases are playing, whenever a check has been silent for a while. It obeys
//! `CARGO_TERM_PROGRESS_WHEN`, and writes whole lines so that a log has them too.

use std::env;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::report;

const INTERVAL: Duration = Duration::from_secs(2);

pub struct Progress {
    total: usize,
    when: String,
    state: Mutex<State>,
}

struct State {
    playing: Vec<&'static str>,
    done: usize,
    presets: usize,
    shown: Instant,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        Self {
            total,
            when: env::var("CARGO_TERM_PROGRESS_WHEN").unwrap_or_default(),
            state: Mutex::new(State {
                playing: Vec::new(),
                done: 0,
                presets: 0,
                shown: Instant::now(),
            }),
        }
    }

    pub fn during<T>(&self, case: &'static str, play: impl FnOnce() -> T) -> T {
        let mut state = self.state();
        state.playing.push(case);
        if self.when == "always" {
            self.show(&mut state);
        }
        drop(state);
        let result = play();
        let mut state = self.state();
        state.playing.retain(|it| *it != case);
        state.done += 1;
        result
    }

    pub fn show_if_due(&self) {
        let mut state = self.state();
        if self.is_due(&state) {
            self.show(&mut state);
        }
    }

    /// Counts one more of the presets, which are all read before any case.
    pub fn preset_read(&self, total: usize) {
        let mut state = self.state();
        state.presets += 1;
        if self.is_due(&state) || (self.when == "always" && state.presets == total) {
            report::status(
                "Reading",
                format_args!("presets ({} of {total} done)", state.presets),
            );
            state.shown = Instant::now();
        }
    }

    fn is_due(&self, state: &State) -> bool {
        self.when != "never" && state.shown.elapsed() >= INTERVAL
    }

    fn show(&self, state: &mut State) {
        if state.playing.is_empty() {
            return;
        }
        let (cases, done, total) = (state.playing.join(", "), state.done, self.total);
        report::status(
            "Playing",
            format_args!("{cases} ({done} of {total} cases done)"),
        );
        state.shown = Instant::now();
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
