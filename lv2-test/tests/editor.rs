//! The default editor under `TestEditor`, and the comparison of pictures.
#![cfg(feature = "editor")]

use std::panic::catch_unwind;

use lv2_egui::DefaultEditor;
use lv2_egui::egui::{Event, MouseWheelSource, MouseWheelUnit, TouchPhase, vec2};
use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestEditor};

#[derive(Ports)]
struct Strip {
    /// How loud the strip is.
    #[port(range = -60.0..=0.0, default = 0.0, unit = Db)]
    gain: Control<f32>,
    #[port(range = 0.0..=1.0, default = 0.5)]
    sends: [Control<f32>; 9],
}

#[derive(Plugin)]
#[plugin(uri = "urn:example:mixer")]
struct Mixer {
    #[port]
    strips: [Strip; 20],
}

impl Process for Mixer {
    fn run(&mut self, _: Io<Self>) {}
}

fn shows(editor: &TestEditor, text: &str) -> bool {
    editor.texts().iter().any(|it| it == text)
}

#[test]
fn two_hundred_parameters_scroll_unchanged_and_are_found_by_name() {
    let mut mixer = Instance::new::<Mixer>();
    let mut editor = mixer.open_editor::<DefaultEditor<Mixer>>();
    let knob = editor.place("strips[1].gain");
    editor.input(Event::PointerMoved(knob.center()));
    assert!(shows(editor.settle().settle(), "How loud the strip is."));
    editor.input(Event::MouseWheel {
        unit: MouseWheelUnit::Line,
        delta: vec2(0.0, -1.0),
        phase: TouchPhase::Move,
        source: MouseWheelSource::Wheel,
        modifiers: Default::default(),
    });
    assert!(editor.settle().place("strips[1].gain").top() < knob.top());
    assert_eq!(editor.plugin().get("strips[1].gain"), 0.0);

    editor.click("Search").enter("20 gain");
    editor.click("0.0 dB").enter("-6");
    assert_eq!(editor.plugin().get("strips[19].gain"), -6.0);
    assert!(!shows(&editor, "0.0 dB"));
}

#[test]
fn a_picture_matches_only_itself() {
    let path = format!("{}/mixer.png", env!("CARGO_TARGET_TMPDIR"));
    let mut mixer = Instance::new::<Mixer>();
    let mut editor = mixer.open_editor::<DefaultEditor<Mixer>>();
    let first = editor.picture();
    first.save(&path).unwrap();
    first.assert_matches(&path);
    let moved = editor.drag("strips[0].gain", [0.0, 8.0]).picture();
    // With this variable, a difference is accepted.
    let is_updating = std::env::var("UPDATE_SNAPSHOTS").is_ok_and(|it| it == "1");
    assert_eq!(
        catch_unwind(|| moved.assert_matches(&path)).is_ok(),
        is_updating
    );
}
