//! `cargo lv2 import`, judged by lilv. `scripts/corpus` does the same for whole Debian packages.

mod faults;
mod random;
mod refusals;
mod round_trip;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use support::import::{Verdict, compare};
use support::{Bundle, Finished, Run, Scratch, cargo, cargo_lv2, checkout};

const PREFIXES: &str = include_str!("prefixes.ttl");

/// A folder with the bundle `old.lv2`, whose manifest is `turtle` after our prefixes.
fn old_bundle(turtle: &str) -> Scratch {
    let scratch = Scratch::empty();
    scratch.write("old.lv2/manifest.ttl", format!("{PREFIXES}{turtle}"));
    scratch
}

/// A bundle that has been imported, compiled and bundled again.
struct Trip {
    original: PathBuf,
    folder: PathBuf,
    said: Finished,
    bundle: Bundle,
}

impl Trip {
    fn of(scratch: &Scratch, original: &Path, name: &str) -> Self {
        let mut import = scratch.lv2(&["import", "--out", name, "--sdk"]);
        let said = import.arg(checkout()).arg(original).succeeds();
        let folder = scratch.path(name);
        std::fs::copy(scratch.path("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        cargo(&folder).args(["fmt", "--check"]).succeeds();
        let built = cargo_lv2(&folder)
            .args(["bundle", "--profile=dev"])
            .succeeds();
        assert!(!built.stderr.contains("warning"), "{}", built.stderr);
        Self {
            original: original.into(),
            bundle: Bundle::at(folder.join(format!("target/lv2/{name}.lv2"))),
            folder,
            said,
        }
    }

    fn verdicts(&self) -> BTreeMap<String, Verdict> {
        compare(&self.original, &self.folder, self.bundle.path())
    }

    #[track_caller]
    fn assert_the_same(&self, plugins: usize) {
        let verdicts = self.verdicts();
        assert_eq!(verdicts.len(), plugins);
        for (uri, verdict) in verdicts {
            let changes = [verdict.differences, verdict.mended].concat();
            assert!(changes.is_empty(), "{uri}: {changes:#?}");
        }
    }
}
