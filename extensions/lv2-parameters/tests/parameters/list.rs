//! Walking, reading and setting.

use lv2_sdk::field;
use lv2_sdk::parameters::{ParameterId, Parameters};
use lv2_sdk::patch::SmoothedProperty;
use lv2_sdk::prelude::*;
use lv2_test::Instance;

use crate::{Wave, without_requests};

#[derive(Ports)]
struct Oscillator {
    #[property]
    wave: Property<Wave>,
    #[property(range = 0.0..=1.0, default = 0.5, smoothing_ms = 0.25)]
    level: SmoothedProperty,
}

/// A press of `go` sets parameter number `which` to `value`. `outputs` then shows every parameter.
#[derive(Plugin)]
#[plugin(uri = "urn:test:list")]
struct List {
    #[port]
    enabled: Enabled,
    #[port]
    oscillators: [Oscillator; 2],
    #[property]
    label: Property<String>,
    #[property]
    pitch: PropertyOut<f32>,
    #[port(range = 1..=8, default = 4)]
    voices: Control<i32>,
    #[port(range = 0.0..=9.0, default = 3.0)]
    spare: Option<Smoothed>,
    #[host]
    parameters: Parameters,
    #[port]
    command: CvIn,
    #[port]
    values: CvOut,
    #[port]
    glide: CvOut,
    #[port]
    is_done: ControlOut<bool>,
}

impl Process for List {
    fn run(&mut self, io: Io<Self>) {
        let all = io.parameters.all();
        let symbols = [
            "oscillators_1_wave",
            "oscillators_1_level",
            "oscillators_2_wave",
            "oscillators_2_level",
            "voices",
            "spare",
        ];
        assert!(all.iter().map(|it| it.symbol()).eq(symbols));
        assert!(
            all.iter()
                .map(|it| it.id())
                .eq(symbols.map(ParameterId::of))
        );
        assert!(io.parameters.find(field!(List.label)).is_none());
        if let [which, value, ..] = *io.command
            && which >= 0.0
        {
            let id = all
                .get(which as usize)
                .map_or(ParameterId::of("unknown"), |it| it.id());
            let is_done = io.parameters.set(self, id, value);
            self.is_done.set(is_done);
        }
        for (out, parameter) in io.values.iter_mut().zip(all) {
            *out = io.parameters.get(self, parameter.id()).unwrap_or(-1.0);
        }
        io.glide.fill_with(|| self.oscillators[1].level.next());
    }
}

const DEFAULTS: [f32; 6] = [0.0, 0.5, 0.0, 0.5, 4.0, 3.0];

fn set(plugin: &mut Instance, which: i32, value: f32) -> bool {
    let command = [which as f32, value, 0.0, 0.0, 0.0, 0.0];
    plugin.write("command", &command).run(6).get("is_done") > 0.0
}

fn idle(plugin: &mut Instance) -> &[f32] {
    set(plugin, -1, 0.0);
    plugin.read("values")
}

#[test]
fn the_list_has_each_number_that_the_user_sets() {
    let mut plugin = Instance::new::<List>();
    assert_eq!(idle(&mut plugin), DEFAULTS);
    plugin.set("voices", 7).set_connected("spare", false);
    plugin.set_property("oscillators_2_wave", 0, 10);
    assert_eq!(idle(&mut plugin), [0.0, 0.5, 10.0, 0.5, 7.0, -1.0]);
}

#[test]
fn a_property_has_its_value_at_once_and_the_host_is_told() {
    let mut plugin = without_requests::<List>();
    assert!(set(&mut plugin, 2, 8.0));
    assert_eq!(plugin.read("values")[..4], [0.0, 0.5, 10.0, 0.5]);
    assert_eq!(plugin.notified("oscillators_2_wave"), Some(10));
    assert_eq!(
        plugin.save().get("urn:test:list#oscillators_2_wave"),
        Some(10)
    );
}

#[test]
fn a_smoothed_property_glides_from_the_start_of_that_run() {
    let mut plugin = Instance::new::<List>();
    idle(&mut plugin);
    assert!(set(&mut plugin, 3, 7.0));
    assert_eq!(plugin.read("values")[3], 1.0, "it is clamped");
    assert_eq!(plugin.read("glide")[5], 0.75, "six of twelve frames");
    idle(&mut plugin);
    assert_eq!(plugin.read("glide")[5], 1.0);
}

#[test]
fn a_control_is_set_by_the_host_in_the_next_block() {
    let mut plugin = Instance::new::<List>();
    assert!(set(&mut plugin, 4, 6.6));
    assert_eq!(plugin.read("values")[4], 4.0);
    assert_eq!(idle(&mut plugin)[4], 7.0);
    assert_eq!(plugin.get("voices"), 7.0);
}

#[test]
fn what_cannot_be_set_changes_nothing() {
    let mut plugin = without_requests::<List>();
    assert!(!set(&mut plugin, 4, 6.0), "the host takes no request");
    assert_eq!(idle(&mut plugin), DEFAULTS);
    let mut plugin = Instance::new::<List>();
    for (which, value) in [(0, f32::NAN), (1, f32::NAN), (4, f32::NAN), (6, 1.0)] {
        assert!(!set(&mut plugin, which, value), "{which}");
    }
    assert_eq!(idle(&mut plugin), DEFAULTS);
}

#[test]
fn an_id_never_changes() {
    assert_eq!(
        format!("{:x?}", ParameterId::of("a")),
        "ParameterId(af63dc4c8601ec8c)"
    );
}
