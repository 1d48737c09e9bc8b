//! The bundler's second library, with a UI that needs no toolkit.

use std::process::Command;

use object::{Object, ObjectSymbol};
use support::{Run, Scratch, host};

const SOURCE: &str = r#"
use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:example:meter")]
struct Meter {
    #[port]
    audio: Mono,
    #[port]
    gain: Control<f32>,
    #[port]
    level: ControlOut<f32>,
    #[port]
    events: AtomOut,
    #[host]
    peak: lv2_sdk::ui::Shared<std::sync::atomic::AtomicU32>,
}

impl Process for Meter {
    fn run(&mut self, _: Io<Self>) {}
}

export!(Meter);

#[cfg(feature = "ui")]
mod view {
    use lv2_sdk::Error;
    use lv2_sdk::ui::*;

    /// A needle.
    #[derive(Ui)]
    #[ui(plugin = crate::Meter, toolkit = Gtk3, fixed_size, protocols = [Protocol::PEAK])]
    #[ui(notify_types = ["http://lv2plug.in/ns/ext/midi#MidiEvent"])]
    struct Needle;

    impl View for Needle {
        fn new(_: &UiHost<crate::Meter>) -> Result<Self, Error> {
            Err(Error::new("only in the UI's library"))
        }

        fn widget(&self) -> Result<Widget, Error> {
            Ok(Widget::NONE)
        }
    }

    export_ui!(Needle);
}
"#;

fn project(name: &str) -> Scratch {
    let project = Scratch::plugin(name, SOURCE);
    project.replace(
        "Cargo.toml",
        "lv2-sdk\" }",
        "lv2-sdk\", features = [\"ui\"] }",
    );
    project.append(
        "Cargo.toml",
        "\n[features]\ndefault = [\"all\"]\nall = [\"ui\"]\nui = []\n",
    );
    // As the workspace has it: the description must survive this, and stripping.
    project.append(
        "Cargo.toml",
        "\n[profile.release]\nlto = true\ncodegen-units = 1\n",
    );
    project
}

fn bundle(project: &Scratch, flags: &[&str]) -> Command {
    project.lv2(&[&["bundle"], flags].concat())
}

fn has_ui_code(library: &[u8]) -> bool {
    let file = object::File::parse(library).unwrap();
    let is_exported = file
        .dynamic_symbols()
        .any(|it| it.name() == Ok("lv2ui_descriptor"));
    let text = String::from_utf8_lossy(library);
    assert_eq!(text.contains("only in the UI's library"), is_exported);
    is_exported
}

#[test]
fn the_ui_is_a_second_library_that_lilv_finds() {
    let project = project("ui-second");
    bundle(&project, &["--all-features"]).succeeds();
    let made = project.bundle("ui-second");
    made.validate();
    let files = made.files();
    assert!(!has_ui_code(&files["ui-second.so"]));
    assert!(has_ui_code(&files["ui-second-ui.so"]));

    let mut info = host("lv2info", made.lv2_path(), &project.path(""));
    let phrases = ["urn:example:meter#ui", "ui#Gtk3UI", "/ui-second-ui.so"];
    info.arg("urn:example:meter").succeeds().says(&phrases);

    let turtle = made.text("plugin.ttl");
    let turtle = Vec::from_iter(turtle.split_whitespace()).join(" ");
    let notified = |symbol, rest| format!("lv2:symbol \"{symbol}\" ; ui:protocol {rest} ]");
    for expected in [
        notified("audio_in", "ui:peakProtocol"),
        notified("audio_out", "ui:peakProtocol"),
        notified("level", "ui:floatProtocol"),
        notified(
            "events",
            "atom:eventTransfer ; ui:notifyType midi:MidiEvent",
        ),
        "ui:fixedSize , ui:noUserResize".into(),
        "/instance-access> , <http://lv2plug.in/ns/ext/data-access>".into(),
        "rdfs:comment \"A needle.\"".into(),
    ] {
        assert!(turtle.contains(&expected), "no {expected} in {turtle}");
    }
    assert_eq!(turtle.matches("ui:protocol").count(), 4);

    // The two builds do not undo each other.
    for flag in ["--all-features", "--no-ui"] {
        let again = bundle(&project, &[flag]).succeeds();
        assert!(!again.stderr.contains("Compiling"), "{}", again.stderr);
    }
    let files = made.files();
    assert!(
        files
            .keys()
            .eq(["manifest.ttl", "plugin.ttl", "ui-second.so"])
    );
    assert!(!made.text("plugin.ttl").contains("ui:") && !has_ui_code(&files["ui-second.so"]));
}

#[test]
fn mistakes_are_refused_with_their_fix() {
    let project = project("ui-mistakes");
    for (right, wrong, message) in [
        (
            "#[cfg(feature = \"ui\")]\nmod",
            "mod",
            "put `#[cfg(feature = \"ui\")]` on the UI's module",
        ),
        ("export_ui!(Needle);", "", "exports no UI"),
        (
            "export_ui!(Needle);",
            "export_ui!(Needle, Needle);",
            "<urn:example:meter#ui> of a UI is used twice",
        ),
        (
            "#[port]\n    gain",
            "#[cfg(feature = \"ui\")] #[port] gain",
            "the feature `ui` changes the plugin",
        ),
    ] {
        project.write("src/lib.rs", SOURCE);
        project.replace("src/lib.rs", right, wrong);
        bundle(&project, &[]).fails().says(&[message]);
    }
    assert!(!project.path("target/lv2/ui-mistakes.lv2").exists());
}
