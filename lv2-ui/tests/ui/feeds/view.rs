//! The settings that an editor keeps for itself.

use lv2_sdk::state::StateChanged;
use lv2_test::SavedState;

use super::rig::Rig;

fn saved_with_tab(tab: i32) -> SavedState {
    let mut rig = Rig::new();
    let editor = rig.open();
    *editor.view("tab", 0) = tab;
    *editor.view("grid", true) = false;
    rig.run(20);
    rig.plugin.save()
}

#[test]
fn settings_are_saved_and_one_that_is_changed_early_joins_the_saved_ones() {
    let mut rig = Rig::new();
    rig.plugin.restore(&saved_with_tab(2));
    let editor = rig.open();
    assert_eq!(*editor.view("tab", 0), 0);
    *editor.view("zoom", 1.0f32) *= 4.0;
    rig.run(20);
    rig.close(0);

    let editor = rig.open();
    rig.run(20);
    assert_eq!(
        (*editor.view("tab", 0), *editor.view("zoom", 1.0f32)),
        (2, 4.0)
    );
    assert!(!*editor.view("grid", true));
    assert_eq!(
        *editor.view("tab", String::from("other type")),
        "other type"
    );
}

#[test]
fn opening_and_reading_do_not_change_the_project() {
    let mut rig = Rig::new();
    let editor = rig.open();
    for _ in 0..50 {
        *editor.view("tab", 1) = 1;
        rig.run(1);
        assert!(rig.plugin.received::<StateChanged>("notify").is_empty());
    }
}

#[test]
fn a_factory_preset_leaves_the_settings_and_so_does_any_restore_under_an_open_editor() {
    let mut rig = Rig::new();
    rig.plugin.restore(&saved_with_tab(2)).load_preset("Still");
    let editor = rig.open();
    rig.run(20);
    assert_eq!(*editor.view("tab", 0), 2);

    rig.plugin.restore(&saved_with_tab(5));
    rig.run(20);
    assert_eq!(*editor.view("tab", 0), 2);
    let mut reopened = Rig::new();
    reopened.plugin.restore(&rig.plugin.save());
    let editor = reopened.open();
    reopened.run(20);
    assert_eq!(*editor.view("tab", 0), 2);
}

/// Projects hold this, so it can never change.
#[test]
fn the_settings_are_stored_as_a_list_of_names_and_values() {
    #[derive(lv2_sdk::atom::AtomObject)]
    #[atom(uri = "urn:lv2-sdk:view#Setting")]
    struct Stored {
        #[atom(uri = "urn:lv2-sdk:view#Setting/name")]
        key: String,
        #[atom(uri = "urn:lv2-sdk:view#Setting/value")]
        number: i32,
    }
    let mut rig = Rig::new();
    let (key, mut saved) = ("tab".into(), rig.plugin.save());
    rig.plugin
        .restore(saved.set("view", vec![Stored { key, number: 4 }]));
    let editor = rig.open();
    rig.run(20);
    assert_eq!(*editor.view("tab", 0), 4);
    assert_eq!(lv2_sdk::ui::__private::SIZE_SETTING, "sdk:size");
}
