//! The `new` command: a crate from a template.

use std::path::PathBuf;

use anyhow::Result;

use crate::project::{Project, SdkOption, quoted};
use crate::report;

#[derive(clap::Args)]
pub struct Options {
    /// The crate's folder, which must be missing or empty. Its last part names the crate
    path: PathBuf,
    /// The kind of plugin to start from
    #[arg(long, value_enum, default_value = "effect")]
    template: Template,
    /// Add an editor, drawn with egui
    #[arg(long)]
    ui: bool,
    #[command(flatten)]
    sdk: SdkOption,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Template {
    /// Stereo in, stereo out
    Effect,
    /// MIDI in, sound out
    Instrument,
    /// MIDI in, MIDI out
    Midi,
}

impl Template {
    /// The template's description and its source.
    fn parts(self) -> (&'static str, &'static str) {
        match self {
            Self::Effect => ("A soft saturator", include_str!("../templates/effect.rs")),
            Self::Instrument => (
                "A sine synthesiser",
                include_str!("../templates/instrument.rs"),
            ),
            Self::Midi => ("A MIDI transposer", include_str!("../templates/midi.rs")),
        }
    }

    /// The source of an editor with a knob for its control.
    fn editor(self) -> String {
        let (plugin, control) = match self {
            Self::Effect => ("Effect", "drive"),
            Self::Instrument => ("Instrument", "volume"),
            Self::Midi => ("MidiEffect", "shift"),
        };
        include_str!("../templates/editor.rs")
            .replace("ThePlugin", plugin)
            .replace("the_control", control)
    }
}

const NOTES: &str = r#"# Hosts show these. Fill them in before a release.
# authors = ["Your Name <you@example.org>"]
# license = "MIT"
# homepage = "https://example.org"
"#;

pub fn run(options: &Options) -> Result<()> {
    let mut project = Project::new(&options.path, &options.sdk)?;
    let (description, template) = options.template.parts();
    // Many people will call a plugin `delay`, and a host loads only one plugin for each URI.
    let uri = format!("urn:lv2:{}:{:08x}", project.name(), fastrand::u32(..));
    let name = title(project.name());
    let fill = |text: &str| text.replace("{{uri}}", &uri).replace("{{name}}", &name);
    let mut source = fill(template);
    if options.ui {
        source.insert_str(0, "#[cfg(feature = \"ui\")]\nmod editor;\n\n");
        let editor = fill(&options.template.editor());
        project.files.insert("src/editor.rs".into(), editor.into());
        project.has_ui = true;
    }
    if matches!(options.template, Template::Instrument) {
        project.sdk_features.push("voices");
    }
    project.package.push(("description", quoted(description)));
    project.package_notes = NOTES;
    project.files.insert("src/lib.rs".into(), source.into());

    report::status("Created", project.write()?.display());
    report::status(
        "Next",
        "in that folder: `cargo test`, then `cargo lv2 run --watch` or `cargo lv2 install`",
    );
    Ok(())
}

/// Makes `Tape Echo` of `tape-echo`. The name must be ASCII, as a crate's is.
fn title(name: &str) -> String {
    let words = name.split(['-', '_']).filter(|word| !word.is_empty());
    let words: Vec<_> = words
        .map(|word| word[..1].to_ascii_uppercase() + &word[1..])
        .collect();
    words.join(" ")
}
