//! Puts `spy.c` between a host and a bundle's UI.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use support::{Bundle, Run, checkout};

pub struct Spy {
    library: PathBuf,
    report: PathBuf,
}

impl Spy {
    pub fn install(bundle: &Bundle, name: &str) -> Self {
        let [place, library, report] =
            [&format!("{name}-ui.so"), "real.so", "report"].map(|it| bundle.path().join(it));
        fs::rename(&place, &library).unwrap();
        let source = checkout().join("tests/tests/editors/spy.c");
        Command::new("cc")
            .args(["-shared", "-fPIC", "-o"])
            .args([place, source])
            .succeeds();
        Self { library, report }
    }

    pub fn watch(&self, host: &mut Command) {
        host.env("SPY_LIBRARY", &self.library)
            .env("SPY_REPORT", &self.report);
    }

    /// Asserts that these calls were made, and that no call was made off the UI thread.
    #[track_caller]
    pub fn saw(&self, calls: &[&str]) {
        let report = fs::read_to_string(&self.report).unwrap();
        let seen: BTreeSet<_> = report.lines().collect();
        assert!(seen.iter().all(|it| it.ends_with(" here")), "{seen:?}");
        for call in calls {
            assert!(
                seen.contains(&*format!("{call} here")),
                "no {call} in {seen:?}"
            );
        }
    }
}
