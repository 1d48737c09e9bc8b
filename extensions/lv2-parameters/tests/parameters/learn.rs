//! MIDI learn.

use lv2_sdk::field;
use lv2_sdk::parameters::MidiLearn;
use lv2_sdk::prelude::*;
use lv2_test::Instance;

use crate::{Wave, midi, without_requests};

/// It has no MIDI input of its own, and `learn` comes after some of its parameters.
#[derive(Plugin)]
#[plugin(uri = "urn:test:learner", presets = [preset!("Left", Learner { pan: -1.0 })])]
struct Learner {
    #[property(range = -1.0..=1.0)]
    pan: Property<f32>,
    #[property]
    wave: Property<Wave>,
    #[property]
    endless: Property<f32>,
    #[property]
    learn: MidiLearn,
    #[port(range = 100.0..=10_000.0, logarithmic)]
    cutoff: Control<f32>,
    #[port]
    start: Trigger,
    #[port]
    forget: Trigger,
    #[port]
    pans: CvOut,
    #[port]
    controller: ControlOut<i32>,
}

impl Process for Learner {
    fn run(&mut self, io: Io<Self>) {
        if self.start.fired() {
            assert!(!self.learn.start(field!(Learner.endless)));
            assert!(self.learn.start(field!(Learner.pan)));
        }
        if self.forget.fired() {
            self.learn.forget(field!(Learner.pan));
        }
        io.pans.fill(self.pan.get());
        let controller = self.learn.controller(field!(Learner.pan));
        self.controller
            .set(controller.map_or(-1, |it| it.get().into()));
    }
}

const KEY: &str = "urn:test:learner#learn";

fn with(bindings: &str) -> Instance {
    let mut plugin = Instance::new::<Learner>();
    plugin.set_property("learn", 0, bindings).run(1);
    plugin
}

fn turn(plugin: &mut Instance, controller: u8, value: u8) -> &mut Instance {
    plugin
        .send("control", 0, midi(&[0xB0, controller, value]))
        .run(1)
}

fn bindings(plugin: &mut Instance) -> String {
    plugin.run(1).save().get::<&str>(KEY).unwrap().into()
}

#[test]
fn a_controller_sets_its_parameter_at_its_frame_on_any_channel() {
    let mut plugin = with("10=pan");
    for (frame, bytes) in [
        (1, [0xB0, 10, 0]),
        (2, [0xB0, 11, 127]),
        (3, [0xB5, 10, 127]),
        (4, [0xB0, 10, 64]),
    ] {
        plugin.send("control", frame, midi(&bytes));
    }
    assert_eq!(plugin.run(5).read("pans"), [0.0, -1.0, -1.0, 1.0, 0.0]);
    assert_eq!(turn(&mut plugin, 10, 32).notified("pan"), Some(-0.5f32));
    assert_eq!(plugin.save().get("urn:test:learner#pan"), Some(-0.5f32));
}

#[test]
fn each_variant_of_a_choice_gets_an_equal_share() {
    let mut plugin = with("1=wave");
    let waves = (0..128).map(|value| {
        turn(&mut plugin, 1, value)
            .save()
            .get::<i32>("urn:test:learner#wave")
    });
    let waves: Vec<_> = waves.flatten().collect();
    assert!(waves.is_sorted());
    assert_eq!(
        [0, 10, 11].map(|wave| waves.iter().filter(|&&it| it == wave).count()),
        [43, 42, 43]
    );
}

#[test]
fn a_control_follows_only_where_the_host_takes_requests() {
    assert_eq!(
        turn(&mut with("74=cutoff"), 74, 64).run(1).get("cutoff"),
        1000.0
    );
    let mut plugin = without_requests::<Learner>();
    plugin.set_property("learn", 0, "74=cutoff").run(1);
    assert_eq!(turn(&mut plugin, 74, 64).run(1).get("cutoff"), 100.0);
}

#[test]
fn the_next_controller_is_learnt_and_replaces_its_other_use() {
    let mut plugin = with("10=pan 7=wave 9=from_a_later_version ?=pan");
    for (controller, value) in [(0, 1), (101, 0), (6, 2), (64, 0), (123, 0)] {
        assert_eq!(turn(&mut plugin, controller, value).get("controller"), 10.0);
    }
    assert_eq!(turn(&mut plugin, 7, 127).read("pans"), [1.0]);
    assert_eq!(
        plugin.notified("learn"),
        Some("9=from_a_later_version 7=pan")
    );
    assert_eq!(turn(&mut plugin, 10, 0).read("pans"), [1.0]);
}

#[test]
fn the_plugin_can_start_and_forget() {
    let mut plugin = with("");
    plugin.set("start", true).run(1);
    assert_eq!(turn(&mut plugin, 20, 0).get("controller"), 20.0);
    assert_eq!(plugin.set("forget", true).run(1).get("controller"), -1.0);
    assert_eq!(turn(&mut plugin, 20, 127).read("pans"), [-1.0]);
    assert_eq!(bindings(&mut plugin), "");
}

#[test]
fn bindings_are_saved_and_outlast_presets_but_a_wait_is_not() {
    let saved = with("10=pan ?=wave").save();
    let mut plugin = Instance::new::<Learner>();
    assert_eq!(
        plugin
            .restore(&saved)
            .load_preset("Left")
            .run(1)
            .read("pans"),
        [-1.0]
    );
    assert_eq!(turn(&mut plugin, 10, 127).read("pans"), [1.0]);
    assert_eq!(bindings(&mut plugin), "10=pan");
}

#[test]
fn any_text_and_any_messages_are_harmless() {
    let mut random = fastrand::Rng::with_seed(3);
    let words = [
        "1=pan",
        "?=pan",
        "?=endless",
        "2=wave",
        "?=cutoff",
        "128=pan",
        "=",
        "?",
        "é=é",
        "-1=pan",
        " ",
        " ",
        "\t",
    ];
    let mut plugin = Instance::new::<Learner>();
    for _ in 0..300 {
        let length = *random.choice(&[3, 12, 1500]).unwrap();
        let text: String = (0..length)
            .map(|_| *random.choice(&words).unwrap())
            .collect();
        // A restored text may be longer than a host can set.
        let mut saved = plugin.save();
        plugin.restore(saved.set(KEY, &*text));
        plugin
            .set("start", random.bool())
            .set("forget", random.bool())
            .run(1);
        let pan = turn(&mut plugin, random.u8(..4), random.u8(..128)).read("pans")[0];
        assert!((-1.0..=1.0).contains(&pan));
    }
}
