use lv2_sdk::editor::egui::{Event, PointerButton};
use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestEditor};

use super::SynthEditor;
use crate::Synth;

fn shows(editor: &TestEditor, text: &str) -> bool {
    editor.texts().iter().any(|it| it == text)
}

#[test]
fn it_looks_as_it_did_and_a_dragged_knob_reaches_the_plugin() {
    let mut synth = Instance::new::<Synth>();
    let mut editor = synth.open_editor::<SynthEditor>();
    let before = editor.picture();
    before.assert_matches("src/editor/synth.png");
    assert_eq!(
        editor.drag("volume", [0.0, 50.0]).plugin().get("volume"),
        -30.0
    );
    assert_ne!(editor.picture(), before);
    editor.plugin().set("volume", -15.0);
    assert_eq!(editor.settle().picture(), before);
}

#[test]
fn the_browser_loads_a_preset_and_follows_the_controls() {
    let mut synth = Instance::new::<Synth>();
    let mut editor = synth.open_editor::<SynthEditor>();
    editor
        .drag("volume", [0.0, 50.0])
        .click("Default")
        .click("Strings");
    let values = ["envelope.attack", "volume"].map(|it| editor.plugin().get(it));
    assert_eq!(values, [0.4, -30.0], "presets keep the volume");
    assert!(shows(
        editor.drag("envelope.attack", [0.0, 20.0]),
        "Strings *"
    ));
    editor.plugin().load_preset("Pluck");
    assert!(shows(editor.settle(), "Pluck"));
}

#[test]
fn a_knobs_menu_learns_a_controller_and_forgets_it() {
    let mut synth = Instance::new::<Synth>();
    let mut editor = synth.open_editor::<SynthEditor>();
    let turn = |editor: &mut TestEditor, value| {
        let (channel, controller) = (Channel::MIN, Controller::clamped(21));
        let message = MidiMessage::ControlChange {
            channel,
            controller,
            value,
        };
        editor.plugin().send("notes", 0, message);
        editor.settle().plugin().get("envelope.sustain")
    };
    editor.right_click("envelope.sustain").click("MIDI learn");
    assert!(shows(&editor, "Move a control"));
    turn(&mut editor, U7::clamped(1));
    assert_eq!(turn(&mut editor, U7::MAX), 1.0);
    assert!(shows(&editor, "CC 21"));
    editor.right_click("envelope.sustain").click("Forget CC 21");
    assert_eq!(turn(&mut editor, U7::MIN), 1.0);
}

#[test]
fn a_key_plays_its_note_until_the_editor_closes() {
    let mut synth = Instance::new::<Synth>();
    let mut editor = synth.open_editor::<SynthEditor>();
    let pos = editor.place("C4").center();
    editor
        .input(Event::PointerMoved(pos))
        .input(Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed: true,
            modifiers: Default::default(),
        });
    let second = editor.run(48_000).plugin().read("out");
    let periods = second.windows(2).filter(|it| it[0] < 0.0 && it[1] >= 0.0);
    assert!((261..=262).contains(&periods.count()));
    drop(editor);
    assert_eq!(synth.run(96_000).run(8).read("out"), [0.0; 8]);
}
