use lv2_test::Instance;

use super::DrumsEditor;
use crate::Drums;

#[test]
fn a_pad_plays_its_note_and_shows_its_controls() {
    let mut drums = Instance::new::<Drums>();
    let mut editor = drums.open_editor::<DrumsEditor>();
    editor.picture().assert_matches("src/editor/drums.png");
    editor.click("Snare");
    let is_sounding = |pad| editor.plugin().get(&format!("pads[{pad}].level")) > 0.0;
    assert_eq!([0, 1, 2, 3].map(is_sounding), [false, false, true, false]);
    assert!(editor.texts().contains(&"SNARE".into()));
}
