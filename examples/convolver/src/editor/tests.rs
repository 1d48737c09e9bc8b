use std::fs;

use lv2_test::{Instance, TestEditor};

use super::ConvolverEditor;
use crate::Convolver;

fn open(plugin: &mut Instance) -> TestEditor<'_> {
    plugin.open_editor::<ConvolverEditor<Convolver, 2>>()
}

fn shows(editor: &TestEditor, text: &str) -> bool {
    editor.texts().iter().any(|it| it == text)
}

#[test]
fn a_preset_loads_its_file_whose_waveform_comes_back() {
    let mut plugin = Instance::new::<Convolver>();
    let mut editor = open(&mut plugin);
    editor.click("Room").click("Plate");
    assert_eq!(editor.plugin().get("pre_delay"), 20.0);
    assert!(shows(&editor, "plate.wav") && !shows(&editor, "Nothing is loaded"));
    editor.picture().assert_matches("src/editor/plate.png");
}

#[test]
fn a_dropped_file_that_cannot_be_loaded_shows_why() {
    let (mut plugin, folder) = (Instance::new::<Convolver>(), tempfile::tempdir().unwrap());
    let mut editor = open(&mut plugin);
    let has_error = |editor: &TestEditor| editor.texts().iter().any(|it| it.contains("os error 2"));
    let missing = folder.path().join("gone.wav");
    assert!(!has_error(editor.drop_file("mix", &missing)));
    editor.drop_file("impulse", &missing);
    assert!(has_error(&editor), "{:?}", editor.texts());
    assert!(!has_error(
        editor
            .click("impulse")
            .click("Cancel")
            .click("Room")
            .click("Plate")
    ));
}

#[test]
fn the_dialog_lists_the_file_types_and_enters_folders() {
    let (mut plugin, folder) = (Instance::new::<Convolver>(), tempfile::tempdir().unwrap());
    let path = |name| folder.path().join(name);
    fs::create_dir(path("more")).unwrap();
    for name in ["first.wav", "notes.txt", "more/SECOND.WAV"] {
        fs::copy("assets/cabinet.wav", path(name)).unwrap();
    }
    let mut editor = open(&mut plugin);
    editor
        .drop_file("impulse", path("first.wav"))
        .click("impulse");
    assert!(!shows(&editor, "notes.txt"));
    assert!(shows(editor.click("All files"), "notes.txt"));
    editor.click("All files").click("more").click("SECOND.WAV");
    assert!(shows(&editor, "SECOND.WAV") && !shows(&editor, "Cancel"));
}
