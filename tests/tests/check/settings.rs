//! Plugins that show their faults only once they are set up, and the options that do that.

use support::{Run, Scratch};

use crate::{assert_found, findings, list, plugins, report};

const SOURCE: &str = r#"use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use lv2_sdk::prelude::*;

struct Level(f32);

impl Load for Level {
    fn load(path: &Path, _: &Host) -> Result<Self, Error> {
        Ok(Self(std::fs::read_to_string(path)?.parse()?))
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:player", presets = [
    preset!("Bad", Player { file: "nan.txt" }),
    preset!("Whole", Player { gain: 0.5 }),
    preset!("Partial", Player { gain: 0.5 }).partial(),
])]
struct Player {
    #[port]
    output: AudioOut,
    #[port(range = 0.0..=1.0, default = 0.0)]
    gain: Control<f32>,
    #[property]
    file: File<Level>,
    #[property(range = 0.0..=1.0, default = 0.5)]
    tuning: Property<f32>,
    #[port]
    notes_in: MidiIn,
    #[port]
    notes_out: MidiOut,
}

impl Process for Player {
    fn run(&mut self, io: Io<Self>) {
        io.output.fill(self.file.get().map_or(0.0, |it| it.0 * self.gain.get()));
        // A note alone would count as being heard.
        for (frame, message) in io.notes_in.into_iter().filter(|_| self.file.get().is_some()) {
            io.notes_out.push(frame, message);
        }
    }
}

/// What it reads is the same for the first two instances, and then changes.
#[derive(Plugin)]
#[plugin(uri = "urn:test:device", live)]
struct Device {
    #[port]
    output: AudioOut,
}

static READS: AtomicU32 = AtomicU32::new(0);

impl Process for Device {
    fn run(&mut self, io: Io<Self>) {
        io.output.fill((READS.fetch_add(1, Relaxed) / 200) as f32);
    }
}

export!(Player, Device);
"#;

#[test]
fn a_silent_plugin_is_a_warning_until_it_is_set_up_and_a_live_one_is_not_compared() {
    let project = Scratch::plugin_with("check-settings", &["patch"], SOURCE);
    project.write("nan.txt", "NaN");
    project.write("half.txt", "0.5");
    project.lv2(&["bundle"]).succeeds();
    let check = |arguments: &[&str]| {
        let mut command = project.lv2(&["check", "target/lv2/check-settings.lv2"]);
        command.args(arguments);
        command
    };
    let found = |arguments: &[&str]| {
        let report = report(check(arguments).args(["--plugin=player"]));
        assert_eq!(plugins(&report).len(), 1);
        let mut found = findings(&plugins(&report)[0]);
        found.retain(|it| !it.contains("[description]"));
        found
    };

    assert_found("no file", &found(&["--case=plain"]), &["warning[silent]"]);
    for setup in ["--set=file=nan.txt", "--preset=bad"] {
        assert_found(
            setup,
            &found(&["--case=plain", setup]),
            &["error[not-finite]"],
        );
    }
    // Only the preset is faulty, so settings must disturb no other case.
    let all = report(&mut check(&[
        "--plugin=player",
        "-s",
        "file=half.txt",
        "-s",
        "gain=1",
    ]));
    let cases = list(&plugins(&all)[0]["cases"]).iter();
    let faulted = cases.filter(|it| it["result"] == "failed" || it["result"] == "warned");
    assert_eq!(
        Vec::from_iter(faulted.map(|it| &it["name"])),
        ["presets"],
        "{all:#}"
    );
    let passed = |name| {
        list(&plugins(&all)[0]["cases"])
            .iter()
            .any(|it| it["name"] == name && it["result"] == "passed")
    };
    let cases = [
        "partial-presets",
        "crowded-output",
        "raw-state",
        "linked-files",
    ];
    assert_eq!(cases.map(passed), [true; 4], "{all:#}");
    assert!(!all.to_string().contains("silent"), "{all:#}");

    check(&["--set=gain=1"])
        .fails()
        .says(&["give `--plugin` one of `Player`, `Device`"]);
    check(&["--plugin=player", "--set=gain=2"])
        .fails()
        .says(&["its range is 0 to 1"]);
    check(&["--plugin=urn:test:device", "--case=threads"])
        .succeeds()
        .says(&["(it is live, so its output was not compared)"]);
}
