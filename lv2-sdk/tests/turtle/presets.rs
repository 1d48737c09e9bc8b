use lv2_manifest::Library;
use lv2_sdk::prelude::*;

use crate::graph::{Graph, PACKAGE, uri};

#[derive(Choice)]
enum Shape {
    Bell,
    Shelf,
}

#[derive(Ports)]
struct Band {
    #[port(range = -12.0..=12.0, default = 1.0)]
    gain: Smoothed,
    #[port]
    shape: Control<Shape>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:tone", presets = [
    preset!("Warm bass", Tone { band[1].gain: 3.5, band[1].shape: Shape::Shelf }).bank("Mix").comment("Round."),
    preset!("Warm_bass", Tone { stages: 2 }).partial(),
    preset!("Ü", Tone {}).bank("Mix").uri("urn:test:flat"),
])]
struct Tone {
    #[port]
    band: [Band; 2],
    #[port(range = 1..=2)]
    stages: Control<i32>,
    #[port]
    enabled: Enabled,
    #[port]
    reset: Trigger,
    #[port]
    meter: ControlOut<f32>,
}

#[test]
fn a_preset_sets_the_whole_sound_and_nothing_of_the_hosts() {
    let graph = Graph::of::<Tone>();
    graph.check_subject(&uri("urn:test:tone#preset-Mix-Warm_bass"), &[
        ("type", "Preset"),
        ("appliesTo", "urn:test:tone"),
        ("label", "Warm bass"),
        ("comment", "Round."),
        ("bank", "bank-Mix"),
        ("port", "[band_1_gain 1.0], [band_1_shape 0.0], [band_2_gain 3.5], [band_2_shape 1.0], [stages 1.0]"),
    ]);
    graph.check_subject(
        &uri("urn:test:tone#bank-Mix"),
        &[("type", "Bank"), ("label", "Mix")],
    );
    graph.check_subject(&uri("urn:test:flat"), &[("label", "Ü")]);
}

#[test]
fn a_partial_preset_has_only_what_it_names() {
    Graph::of::<Tone>().check_subject(
        &uri("urn:test:tone#preset-Warm%5Fbass"),
        &[("port", "[stages 2.0]")],
    );
}

#[test]
fn each_preset_has_a_file_and_is_listed_in_the_manifest() {
    let files = Library::of(&[Tone::LAYOUT], PACKAGE)
        .unwrap()
        .turtle_files("test.so");
    let paths: Vec<_> = files.iter().map(|file| file.path()).collect();
    assert_eq!(
        paths[2..],
        [
            "preset-warm-bass.ttl",
            "preset-warm-bass-2.ttl",
            "preset.ttl"
        ]
    );
    assert!(
        paths[1..]
            .iter()
            .all(|path| files[0].text().contains(&format!("rdfs:seeAlso <{path}>")))
    );
    assert_eq!(files[0].text().matches("a pset:Bank").count(), 1);
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:spread", presets = [
    preset!("Loud", Spread { band[0].gain: 9.0 }),
    preset!("Touch", Spread { band[0].gain: 2.0 }).partial(),
    preset!("Start", Spread { band[1].gain: -6.0, band[1].shape: Shape::Shelf }).initial(),
])]
struct Spread {
    #[port]
    band: [Band; 2],
    #[port]
    heard: [ControlOut<f32>; 2],
}

impl Process for Spread {
    fn run(&mut self, _: Io<Self>) {
        for (heard, band) in self.heard.iter_mut().zip(&self.band) {
            heard.set(band.gain.target().get());
        }
    }
}

#[test]
fn the_initial_preset_gives_the_defaults_of_ports_and_of_other_presets() {
    let graph = Graph::of::<Spread>();
    graph.check("band_1_gain", &[("default", "1.0")]);
    graph.check("band_2_gain", &[("default", "-6.0")]);
    graph.check("band_2_shape", &[("default", "1")]);
    let ports = "[band_1_gain 9.0], [band_1_shape 0.0], [band_2_gain -6.0], [band_2_shape 1.0]";
    graph.check_subject(&uri("urn:test:spread#preset-Loud"), &[("port", ports)]);
}

#[test]
fn the_plugin_and_the_test_host_agree_with_that_turtle() {
    let heard = |plugin: &mut lv2_test::Instance| {
        plugin.run(1);
        [plugin.get("heard_1"), plugin.get("heard_2")]
    };
    let mut plugin = lv2_test::Instance::new::<Spread>();
    assert_eq!(plugin.presets(), ["Loud", "Touch", "Start"]);
    assert_eq!(plugin.get("band_2_gain"), -6.0);
    assert_eq!(heard(plugin.set("band_2_gain", f32::NAN)), [1.0, -6.0]);
    plugin.set("band_2_gain", 3.0);
    assert_eq!(heard(plugin.load_preset("Touch")), [2.0, 3.0]);
    assert_eq!(heard(plugin.load_preset("Loud")), [9.0, -6.0]);
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:bank", presets = [
    preset!("A", Bank { gains[0]: -1.5, gains[1]: 2.0, band.shape: Shape::Shelf, steps: 3, on: true }),
    preset!("B", Bank { on: false, steps: 7, band.shape: raw(0.5), gains[1]: -3.25, gains[0]: 4.0 }),
    Generic::<9>::PRESET,
])]
struct Bank {
    #[port(range = -12.0..=12.0, default = 0.0)]
    gains: [Control<f32>; 2],
    #[port]
    band: Band,
    #[port(range = 0..=9)]
    steps: Control<i32>,
    #[port]
    on: Control<bool>,
}

struct Generic<const STEPS: i32>;

impl<const STEPS: i32> Generic<STEPS> {
    const GAIN: f32 = 5.0;
    const PRESET: Preset = preset!("C", Bank {
        gains[0]: Self::GAIN, gains[1]: 6.0, band.gain: 7.0, steps: STEPS, on: true,
    });
}

#[test]
fn presets_that_set_the_same_ports_keep_their_own_values() {
    let graph = Graph::of::<Bank>();
    for (label, [first, second, gain, shape, steps, on]) in [
        ("A", [-1.5, 2.0, 1.0, 1.0, 3.0, 1.0]),
        ("B", [4.0, -3.25, 1.0, 0.5, 7.0, 0.0]),
        ("C", [5.0, 6.0, 7.0, 0.0, 9.0, 1.0]),
    ] {
        let ports = format!(
            "[gains_1 {first:?}], [gains_2 {second:?}], [band_gain {gain:?}], \
             [band_shape {shape:?}], [steps {steps:?}], [on {on:?}]"
        );
        let preset = uri(&format!("urn:test:bank#preset-{label}"));
        graph.check_subject(&preset, &[("port", &ports)]);
    }
}
