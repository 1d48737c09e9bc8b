//! Each type of property, set, reported, saved and restored.

use std::path::Path;

use lv2_sdk::patch::PropertyField;
use lv2_sdk::prelude::*;
use lv2_sdk::state::StateChanged;
use lv2_test::Instance;

use crate::{Desk, Mode};

#[test]
fn a_set_takes_effect_at_its_frame() {
    let mut desk = Instance::new::<Desk>();
    desk.set_property("gain", 2, 0.5_f32)
        .set_property("gain", 3, 0.5_f32);
    desk.set_property("gain", 5, 2.0_f32).run(6);
    assert_eq!(desk.read("out"), [1.0, 1.0, 0.5, 0.5, 0.5, 2.0]);
    assert_eq!(
        desk.get("changes"),
        3.0,
        "the first run, and two new values"
    );
}

#[test]
fn every_type_goes_through_messages_and_state() {
    let mut desk = Instance::new::<Desk>();
    let tuning = desk.urids().as_map().map("urn:test:just").unwrap();
    macro_rules! check {
        ($($name:literal = $value:expr),*) => {
            $(desk.set_property($name, 0, $value);)*
            let saved = desk.run(8).save();
            let mut other = Instance::new::<Desk>();
            assert_eq!(other.restore(&saved).save(), saved);
            other.run(8);
            $(
                assert_eq!(desk.notified($name), Some($value));
                assert_eq!(saved.get($name), Some($value));
                assert_eq!(other.notified($name), Some($value), "a restore is announced");
            )*
            assert_eq!(saved.get::<i32>("length"), None, "a read-only property is not saved");
        };
    }
    check!(
        "gain" = 0.25_f32,
        "precise" = 0.1_f64,
        "voices" = 3,
        "seed" = 1_i64 << 40,
        "on" = false,
        "mode" = 2,
        "label" = "Größe",
        "folder" = Path::new("/a b/é"),
        "tuning" = tuning
    );
}

#[test]
fn an_empty_state_gives_the_defaults() {
    let mut desk = Instance::new::<Desk>();
    let defaults = desk.save();
    assert_eq!(
        (defaults.get("gain"), defaults.get("voices")),
        (Some(1.0_f32), Some(1))
    );
    assert_eq!(
        (defaults.get("on"), defaults.get("mode")),
        (Some(true), Some(1))
    );
    desk.set_property("gain", 0, 0.0_f32)
        .set_property("label", 0, "x")
        .run(8);
    assert_eq!(
        desk.restore(defaults.clone().clear()).run(8).save(),
        defaults
    );
    assert_eq!(desk.read("out"), [1.0; 8]);
}

#[test]
fn numbers_of_any_type_are_converted_and_clamped() {
    let mut desk = Instance::new::<Desk>();
    desk.set_property("gain", 0, 100)
        .set_property("voices", 0, 2.6_f32)
        .set_property("on", 0, 0);
    desk.set_property("mode", 0, f64::INFINITY)
        .set_property("precise", 0, f32::NEG_INFINITY)
        .run(1);
    assert_eq!(
        (desk.notified("gain"), desk.notified("voices")),
        (Some(2.0_f32), Some(3))
    );
    assert_eq!(
        (desk.notified("on"), desk.notified("precise")),
        (Some(false), Some(f64::MIN))
    );
    assert_eq!(
        Property::<Mode>::read(desk.notified("mode").unwrap()),
        Some(Mode::High)
    );
}

#[test]
fn an_unusable_value_changes_nothing_and_the_sender_hears_the_real_one() {
    let mut desk = Instance::new::<Desk>();
    let before = desk.run(1).save();
    desk.set_property("gain", 0, f32::NAN)
        .set_property("voices", 0, "two");
    desk.set_property("label", 0, "123456789")
        .set_property("length", 0, 99)
        .run(1);
    assert_eq!(desk.save(), before);
    assert_eq!(
        (desk.notified("label"), desk.notified("length")),
        (Some("Bass"), Some(4))
    );
}

#[test]
fn a_restored_value_of_the_wrong_type_is_reported_and_a_long_text_is_kept() {
    let mut desk = Instance::new::<Desk>();
    let mut state = desk.save();
    state
        .set("gain", "loud")
        .set("voices", 99)
        .set("label", "longer than the capacity");
    let saved = desk
        .restore(&state)
        .set_property("on", 0, false)
        .run(1)
        .save();
    assert_eq!(
        (saved.get("gain"), saved.get("voices")),
        (Some(1.0_f32), Some(8))
    );
    assert_eq!(
        (saved.get("label"), desk.notified("length")),
        (Some("longer than the capacity"), Some(24))
    );
    assert!(matches!(&desk.log()[..], [line] if line.contains("`gain` takes its default")));
}

#[test]
fn the_plugins_own_change_is_announced_once_and_marks_the_project() {
    let mut desk = Instance::new::<Desk>();
    let marks = |desk: &Instance| desk.received::<StateChanged>("notify").len();
    assert_eq!(marks(desk.set_property("gain", 0, 1.5_f32).run(8)), 0);
    desk.set("nudge", 5.0).run(8);
    assert_eq!((desk.notified("gain"), marks(&desk)), (Some(2.0_f32), 1));
    assert_eq!(desk.save().get("gain"), Some(2.0_f32));
    assert_eq!(desk.run(8).received::<Atom>("notify"), []);
}

#[test]
fn news_waits_for_a_cycle_with_room() {
    let mut desk = Instance::new::<Desk>();
    desk.run(1)
        .set_connected("notify", false)
        .set_property("voices", 0, 4)
        .run(1);
    assert_eq!(
        desk.set_capacity("notify", 32)
            .run(1)
            .notified::<i32>("voices"),
        None
    );
    assert_eq!(
        desk.set_capacity("notify", 128).run(0).notified("voices"),
        Some(4)
    );
}
