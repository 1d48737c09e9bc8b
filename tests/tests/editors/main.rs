//! Editors in real windows, under Xvfb.

mod closing;
mod faults;
mod fonts;
mod jalv;
mod session;
mod spy;
mod tutorial;
mod windows;

use std::sync::LazyLock;

use support::{Bundle, Run, Scratch, cargo, checkout, example_names};

static SYNTH: LazyLock<Bundle> = LazyLock::new(|| Bundle::example_with_ui("synth"));

fn project(name: &str, source: &str) -> Scratch {
    Scratch::plugin_with_ui(name, &[], source)
}

#[test]
fn the_manual_compiles() {
    let page = checkout().join("docs/editors.md");
    let project = project(
        "editors-manual",
        &format!("#![doc = include_str!({page:?})]"),
    );
    project.replace("Cargo.toml", "cdylib", "lib");
    project.replace("Cargo.toml", "egui\"]", "egui\", \"lv2-sdk/feeds\"]");
    let mut command = cargo(&project.path(""));
    let tested = command.args(["test", "--doc", "--features=ui"]).succeeds();
    assert!(tested.stdout.contains("editors.md"), "{}", tested.stdout);
}

#[test]
fn every_examples_editor_validates_and_is_absent_from_the_plugins_library() {
    let has_ui = |name: &String| {
        let manifest = checkout().join("examples").join(name).join("Cargo.toml");
        std::fs::read_to_string(manifest)
            .unwrap()
            .contains("lv2-sdk/egui")
    };
    let names: Vec<_> = example_names().into_iter().filter(has_ui).collect();
    assert!(names.contains(&"eq".into()));
    for name in names {
        let bundle = Bundle::example_with_ui(&name);
        bundle.validate_but_for_grouped_properties();
        let files = bundle.files();
        let mentions =
            |file: String, word: &[u8]| files[&file].windows(word.len()).any(|it| it == word);
        for word in [&b"baseview"[..], b"libX11", b"libEGL"] {
            assert!(
                mentions(format!("{name}-ui.so"), word) && !mentions(format!("{name}.so"), word)
            );
        }
    }
}
