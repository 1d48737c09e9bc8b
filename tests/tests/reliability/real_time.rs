//! No heap call, lock or system call in a function of the audio class.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use support::{Run, Scratch, c_program, example_names, host};

use crate::{examples, folder_of};

fn watch(lv2_path: &Path) -> Command {
    static PROGRAM: LazyLock<PathBuf> =
        LazyLock::new(|| c_program("tests/tests/reliability/real_time.c", &["lilv-0"]));
    host(PROGRAM.to_str().unwrap(), lv2_path, lv2_path)
}

#[test]
fn every_example_keeps_the_rules_and_amp_holds_no_scratch() {
    let bundles = examples();
    let report = watch(folder_of(&bundles).path()).succeeds().stdout;
    println!("{report}");
    let held = |name: &str| -> usize {
        let start = format!("urn:lv2-sdk:{name}");
        let line = report.lines().find(|line| line.starts_with(&start));
        line.expect(name)
            .split(' ')
            .nth(2)
            .unwrap()
            .parse()
            .unwrap()
    };
    assert!(example_names().iter().all(|name| held(name) > 0));
    // A lane of scratch is 4 KiB, and a stereo effect has three.
    assert!(held("amp") < 2048 && held("eq") > 3 * 4096);
}

const OFFENDER: &str = r#"use lv2_sdk::prelude::*;
use std::hint::black_box;

#[derive(Default)]
struct Idle;

impl Work for Idle {
    type Job = ();
    type Reply = ();

    fn work(&mut self, (): (), _: &Host) -> Option<()> {
        None
    }
}

struct Offence(String, Option<Box<u8>>, std::sync::Mutex<u8>);

impl Init for Offence {
    fn init(_: &Host) -> Result<Self, Error> {
        Ok(Self(std::env::var("OFFENCE")?, Some(Box::new(0)), 0.into()))
    }
}

impl Offence {
    fn commit(&mut self, place: &str) {
        match self.0.strip_prefix(place) {
            Some(" allocates") => std::mem::forget(black_box(Box::new(0))),
            Some(" frees") => self.1 = None,
            Some(" locks") => *self.2.lock().unwrap() ^= 1,
            Some(" yields") => std::thread::yield_now(),
            _ => {}
        }
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:offender")]
struct Offender {
    #[worker]
    worker: Worker<Idle>,
    offence: Offence,
}

impl Process for Offender {
    fn run(&mut self, _: Io<Self>) {
        self.offence.commit("run");
    }

    fn end_run(&mut self) {
        self.offence.commit("end_run");
    }
}

export!(Offender);
"#;

#[test]
fn each_offence_is_caught() {
    let project = Scratch::plugin_with("offender", &["worker"], OFFENDER);
    project.lv2(&["bundle"]).succeeds();
    let bundle = project.bundle("offender");
    watch(bundle.lv2_path()).env("OFFENCE", "none").succeeds();
    for place in ["run", "end_run"] {
        for (offence, fault) in [
            ("allocates", "a heap call"),
            ("frees", "a heap call"),
            ("yields", "a system call"),
            #[cfg(target_arch = "x86_64")]
            ("locks", "a lock"),
        ] {
            watch(bundle.lv2_path())
                .env("OFFENCE", format!("{place} {offence}"))
                .fails()
                // The SDK calls `end_run` from within the host's `run`.
                .says(&[&format!("{fault} in run")]);
        }
    }
}
