//! Properties, through the C interface. The test host fails any heap call in `run`.

mod edits;
mod file_changes;
mod file_status;
mod files;
mod long_loads;
mod messages;
mod numbers;
mod presets;
mod raw_state;
mod requests;
mod shared_output;
mod values;

use std::path::PathBuf;

use lv2_sdk::prelude::*;
use lv2_sdk::urid::Urid;

#[derive(Choice, Debug, PartialEq)]
enum Mode {
    Low,
    #[default]
    Band,
    High,
}

/// Writes `gain` to its output, and reports the length of `label`.
#[derive(Plugin)]
#[plugin(uri = "urn:test:desk")]
struct Desk {
    #[port]
    out: AudioOut,
    #[port]
    nudge: Control<f32>,
    #[port]
    changes: ControlOut<i32>,
    #[property]
    length: PropertyOut<i32>,
    #[property(range = 0.0..=2.0, default = 1.0)]
    gain: Property<f32>,
    #[property]
    precise: Property<f64>,
    #[property(range = 1..=8)]
    voices: Property<i32>,
    #[property]
    seed: Property<i64>,
    #[property(default = true)]
    on: Property<bool>,
    #[property]
    mode: Property<Mode>,
    #[property(default = "Bass", capacity = 8)]
    label: Property<String>,
    #[property]
    folder: Property<PathBuf>,
    #[property(default = "urn:test:equal")]
    tuning: Property<Urid>,
    count: i32,
}

impl Process for Desk {
    fn run(&mut self, io: Io<Self>) {
        self.count += i32::from(self.gain.changed());
        self.changes.set(self.count);
        io.out.fill(self.gain.get());
        self.gain.set(self.gain.get() + self.nudge.get());
        self.length.set(self.label.get().len() as i32);
    }
}
