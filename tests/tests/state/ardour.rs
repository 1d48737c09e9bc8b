//! A project in which `sequencer` plays `sampler`.

use std::fs;
use std::path::Path;

use support::{Audio, Bundle, Run, ardour_export, host};
use tempfile::TempDir;

use crate::{Script, sampler};

const SEQUENCER: &str = "urn:lv2-sdk:sequencer";

/// The range to export: two bars, in Ardour's ticks. Its Lua has no call that makes one.
const RANGE: &str = r#"<Locations><Location id="9999" name="session" start="b0" end="b15360"
    flags="IsSessionRange" locked="0" timestamp="0" cue="0"/></Locations>"#;

#[test]
fn a_project_exports_the_same_audio_after_it_has_moved() {
    let home = TempDir::new().unwrap();
    let at = |name: &str| home.path().join(name);
    fs::create_dir(at("lv2")).unwrap();
    let [sampler, sequencer] = ["sampler", "sequencer"].map(|name| {
        let path = at(&format!("lv2/{name}.lv2"));
        fs::rename(Bundle::example(name).path(), &path).unwrap();
        Bundle::at(path)
    });

    // Notes on steps 0, 3 and 10, each played a little off the grid.
    let take = [
        "control record 1",
        "roll",
        "midi 99 144 60 127",
        "run 70",
        "midi 0 144 72 127",
        "run 165",
        "midi 0 144 48 127",
        "run 1",
    ];
    Script::default()
        .lines(&take)
        .with_path("save", &at("lv2/pattern.lv2"))
        .play(&sequencer, SEQUENCER);
    let sound = at("bloc é.wav");
    Audio::from_fn(1, 1000, |_, _| 0.5).write(&sound);
    let script = Script::default()
        .with_path(sampler::SET, &sound)
        .lines(&["run 1"]);
    script
        .with_path("save", &at("lv2/sound.lv2"))
        .play(&sampler, sampler::URI);

    fs::write(at("project.lua"), include_str!("project.lua")).unwrap();
    let mut lua = host("ardour7-lua", &at("lv2"), home.path());
    lua.arg("project.lua")
        .arg(at("song"))
        .args([SEQUENCER, sampler::URI])
        .succeeds();
    let session = fs::read_to_string(at("song/song.ardour")).unwrap();
    fs::write(
        at("song/song.ardour"),
        session.replace("<Locations/>", RANGE),
    )
    .unwrap();
    for preset in ["lv2/pattern.lv2", "lv2/sound.lv2"] {
        fs::remove_dir_all(at(preset)).unwrap();
    }

    let export = |folder: &Path| ardour_export(&at("lv2"), home.path(), folder, "song");
    let before = export(&at("song"));
    let left = &before.channels[0];
    let starts = (0..left.len())
        .filter(|&frame| left[frame] != 0.0 && (frame == 0 || left[frame - 1] == 0.0));
    let notes = starts.map(|start| {
        (
            start,
            left[start..].iter().take_while(|&&it| it != 0.0).count(),
        )
    });
    let bar = [(0, 1000), (18_000, 500), (60_000, 2000)];
    let expected = [bar, bar.map(|(start, length)| (start + 96_000, length))].concat();
    assert_eq!(notes.collect::<Vec<_>>(), expected);

    // At another depth, where the relative link that Ardour made to the sound leads nowhere.
    fs::create_dir(at("other disk")).unwrap();
    fs::rename(at("song"), at("other disk/song")).unwrap();
    export(&at("other disk/song")).assert_close(&before, 0.0);
    // With the sound only in the project, as in an archive.
    fs::rename(&sound, at("other disk/song/externals/bloc é.wav")).unwrap();
    export(&at("other disk/song")).assert_close(&before, 0.0);
}
