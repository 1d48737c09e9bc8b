//! A preset that the plugin applies must be the one that a host loads.

use std::path::{Path, PathBuf};

use lv2_sdk::parameters::Parameters;
use lv2_sdk::prelude::*;
use lv2_sdk::urid::Urid;
use lv2_test::Instance;

use crate::{Wave, midi, without_requests};

struct Length(u64);

impl Load for Length {
    fn load(path: &Path, _: &Host) -> Result<Self, Error> {
        Ok(Self(path.metadata()?.len()))
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:programs", presets = [
    preset!("Start", Programs { levels[1]: 0.25, is_on: true, wave: Wave::Saw }).initial(),
    preset!("All", Programs {
        levels[0]: 1.0, is_on: false, wave: Wave::Noise, seed: 1 << 40, label: "Lead", file: "Cargo.toml",
        path: "src/lib.rs", kind: "urn:test:bright", tuning: 415.0,
    }),
    preset!("Louder", Programs { volume: 9.0, levels[0]: 0.75 }),
    preset!("One", Programs { levels[1]: 0.125 }).partial(),
])]
struct Programs {
    #[property(range = 0.0..=1.0, default = 0.5)]
    levels: [Property<f32>; 2],
    #[property]
    is_on: Property<bool>,
    #[property]
    wave: Property<Wave>,
    #[property]
    seed: Property<i64>,
    #[property]
    label: Property<String>,
    #[property]
    file: File<Length>,
    #[property]
    path: Property<PathBuf>,
    #[property]
    kind: Property<Urid>,
    #[property(default = 440.0, kept_by_presets)]
    tuning: Property<f64>,
    #[port(range = 0.0..=10.0, default = 5.0)]
    volume: Control<f32>,
    #[host]
    parameters: Parameters,
    #[port]
    midi: MidiIn,
    #[port]
    is_done: ControlOut<bool>,
    #[port]
    level: ControlOut<f32>,
    #[port]
    length: ControlOut<f32>,
}

impl Process for Programs {
    fn run(&mut self, io: Io<Self>) {
        assert!(io.parameters.presets().eq(LABELS));
        for (_, message) in io.midi {
            if let MidiMessage::ProgramChange { program, .. } = message {
                let is_done = io.parameters.apply_preset(self, program.get().into());
                self.is_done.set(is_done);
            }
        }
        if self.levels[0].changed() {
            self.level.set(self.levels[0].get());
        }
        self.length
            .set(self.file.get().map_or(0.0, |it| it.0 as f32));
    }
}

const LABELS: [&str; 4] = ["Start", "All", "Louder", "One"];

fn change_program(plugin: &mut Instance, program: usize) -> bool {
    plugin.send("midi", 0, midi(&[0xC0, program as u8])).run(8);
    plugin.get("is_done") > 0.0
}

/// All that a project would hold, and what was loaded.
fn sound(plugin: &mut Instance) -> String {
    let saved = plugin.run(8).finish_work().run(8).save();
    let uri = |symbol| format!("urn:test:programs#{symbol}");
    let numbers = ["levels_1", "levels_2", "wave", "seed", "tuning"];
    let numbers = numbers.map(|it| saved.get::<lv2_sdk::atom::Number>(&uri(it)).unwrap());
    let paths = ["file", "path"].map(|it| saved.get::<&Path>(&uri(it)));
    let kind = saved.get::<Urid>(&uri("kind")).is_some();
    let rest = (
        saved.get::<bool>(&uri("is_on")),
        saved.get::<&str>(&uri("label")),
        kind,
    );
    let ports = ["volume", "length"].map(|it| plugin.get(it));
    format!("{numbers:?} {paths:?} {rest:?} {ports:?}")
}

#[test]
fn after_any_presets_the_plugin_is_as_if_the_host_had_loaded_them() {
    let mut random = fastrand::Rng::with_seed(17);
    let (mut by_plugin, mut by_host) = (Instance::new::<Programs>(), Instance::new::<Programs>());
    let mut sounds = std::collections::HashSet::new();
    for _ in 0..60 {
        let program = random.usize(..LABELS.len());
        assert!(change_program(&mut by_plugin, program));
        let expected = sound(by_host.load_preset(LABELS[program]));
        assert_eq!(sound(&mut by_plugin), expected, "{}", LABELS[program]);
        sounds.insert(expected);
    }
    assert!(sounds.len() >= 6, "{sounds:#?}");
}

#[test]
fn the_rest_of_that_run_sees_the_change_and_the_host_is_told() {
    let mut plugin = Instance::new::<Programs>();
    assert!(change_program(plugin.run(8), 1));
    assert_eq!(plugin.get("level"), 1.0);
    assert_eq!(plugin.notified("label"), Some("Lead"));
}

#[test]
fn a_preset_is_not_applied_by_halves() {
    let mut plugin = without_requests::<Programs>();
    let before = sound(&mut plugin);
    assert!(!change_program(&mut plugin, 2), "it sets a control");
    assert!(!change_program(&mut plugin, 4), "there is none");
    assert_eq!(sound(&mut plugin), before);
    assert!(
        change_program(&mut plugin, 1),
        "the control has its value already"
    );
    assert!(change_program(plugin.set("volume", 9.0), 2));
}

#[test]
fn the_initial_preset_gives_properties_their_defaults() {
    let mut plugin = Instance::new::<Programs>();
    let first = sound(&mut plugin);
    let mut saved = plugin.save();
    assert_eq!(saved.get("urn:test:programs#levels_1"), Some(0.5f32));
    assert_eq!(saved.get("urn:test:programs#levels_2"), Some(0.25f32));
    assert_eq!(saved.get("urn:test:programs#is_on"), Some(true));
    assert_eq!(saved.get("urn:test:programs#wave"), Some(10));
    plugin.set_property("levels_2", 0, 1.0f32).run(8);
    assert_eq!(sound(plugin.restore(saved.clear())), first);
    let saved = plugin.load_preset("Louder").run(8).save();
    assert_eq!(saved.get("urn:test:programs#levels_2"), Some(0.25f32));
}
