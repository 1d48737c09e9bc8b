//! What factory presets leave as it is.

use std::path::Path;

use lv2_sdk::prelude::*;
use lv2_test::{Instance, SavedState};

/// It may be made only of the file that the tests choose.
struct Chosen;

impl Load for Chosen {
    fn load(path: &Path, _: &Host) -> Result<Self, Error> {
        assert_eq!(path, "/mine.wav");
        Ok(Self)
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:synth", presets = [
    preset!("Arp", Synth { arp: true }).partial(),
    preset!("Dark", Synth { cutoff: 0.25 }).partial(),
    preset!("Init", Synth {}),
    preset!("Baroque", Synth { tuning: 415.0 }),
])]
struct Synth {
    #[port]
    arp: Control<bool>,
    #[port(kept_by_presets)]
    channel: Control<i32>,
    #[port]
    is_loaded: ControlOut<bool>,
    #[port]
    heard_tuning: ControlOut<f32>,
    #[property(default = 1.0)]
    cutoff: Property<f32>,
    #[property(default = 440.0, kept_by_presets)]
    tuning: Property<f32>,
    #[property]
    sample: File<Chosen>,
    #[state]
    steps: State<i32>,
    #[state(kept_by_presets)]
    learnt: State<i32>,
}

impl Process for Synth {
    fn run(&mut self, _: Io<Self>) {
        self.is_loaded.set(self.sample.get().is_some());
        self.heard_tuning.set(self.tuning.get());
    }
}

/// A plugin that has been given the musician's own values, and has not yet run.
fn in_use() -> (Instance, SavedState) {
    let mut plugin = Instance::new::<Synth>();
    let mut state = plugin.save();
    state
        .set("cutoff", 0.5_f32)
        .set("tuning", 432.0_f32)
        .set("sample", Path::new("/mine.wav"));
    plugin
        .set("channel", 3)
        .restore(state.set("steps", 16).set("learnt", 74));
    (plugin, state)
}

#[test]
fn a_partial_preset_leaves_all_that_it_does_not_name() {
    for runs_first in [false, true] {
        let (mut plugin, mut state) = in_use();
        if runs_first {
            plugin.run(8);
        }
        assert_eq!(plugin.load_preset("Arp").save(), state);
        assert_eq!(
            plugin.load_preset("Dark").run(8).save(),
            *state.set("cutoff", 0.25_f32)
        );
        let ports = ["arp", "is_loaded", "heard_tuning"].map(|port| plugin.get(port));
        assert_eq!(ports, [1.0, 1.0, 432.0]);
    }
}

#[test]
fn a_partial_preset_leaves_a_value_that_was_set_since_the_last_restore() {
    let (mut plugin, _) = in_use();
    plugin.set_property("tuning", 0, 442.0_f32).run(8);
    let saved = plugin.load_preset("Arp").run(8).save();
    assert_eq!(
        (saved.get("tuning"), plugin.get("heard_tuning")),
        (Some(442.0_f32), 442.0)
    );
}

#[test]
fn a_whole_preset_leaves_only_what_is_kept_by_presets() {
    let mut expected = Instance::new::<Synth>().save();
    expected.set("tuning", 432.0_f32).set("learnt", 74);
    let (mut plugin, _) = in_use();
    assert_eq!(plugin.load_preset("Init").run(8).save(), expected);
    assert_eq!(
        ["channel", "is_loaded"].map(|port| plugin.get(port)),
        [3.0, 0.0]
    );
    assert_eq!(
        plugin.load_preset("Baroque").save(),
        *expected.set("tuning", 415.0_f32)
    );
}

#[test]
fn an_empty_state_resets_all() {
    let (mut plugin, mut state) = in_use();
    assert_eq!(
        plugin.restore(state.clear()).run(8).save(),
        Instance::new::<Synth>().save()
    );
}
