//! Every type of property and of state, through the Turtle that we write and that lilv writes.

use std::fs;

use support::{Bundle, Run, Scratch};

use crate::Script;

const URI: &str = "urn:test:keeper";
const DEFAULTS: [f32; 9] = [1.0, 1.0, 0.0, 0.0, 5.0, 1.0, 1.0, 0.0, 440.0];
const OTHER: [f32; 9] = [
    2.0,
    0.25,
    1.0,
    -3.0,
    (1_u64 << 40) as f32,
    0.0,
    0.0,
    11.0,
    880.0,
];

#[test]
fn defaults_presets_and_saves_keep_every_value_in_a_bundle_that_has_moved() {
    let project = Scratch::plugin("keeper", include_str!("keeper.rs"));
    project.replace("Cargo.toml", "{ path", "{ features = [\"patch\"], path");
    project.write("assets/one.txt", "1");
    project.write("assets/two words.txt", "2");
    project.lv2(&["bundle"]).succeeds();
    fs::remove_dir_all(project.path("assets")).unwrap();
    fs::rename(project.path("target/lv2"), project.path("else where")).unwrap();
    let bundle = Bundle::at(project.path("else where/keeper.lv2"));
    bundle.validate();

    let play = |script: Script| {
        let (audio, printed) = script.lines(&["get", "run 1"]).play(&bundle, URI);
        assert_eq!(printed.stderr, "");
        (audio[audio.len() - crate::BLOCK..][..10].to_vec(), printed)
    };
    let start = |lines: &[&str]| Script::default().lines(lines);
    for lines in [
        &[][..],
        &["preset Other", "default"],
        &["preset Other", "preset Plain"],
    ] {
        let (values, printed) = play(start(lines));
        assert_eq!((&values[..9], values[9]), (&DEFAULTS[..], 0.0), "{lines:?}");
        printed.says(&["patch#Put", "<urn:test:equal>", "keeper#meter"]);
    }

    let script = start(&["preset Other", "control fill 1", "run 1", "wait", "run 1"]);
    let (values, printed) = play(script.with_path("save", &project.path("saved")));
    assert_eq!((&values[..9], values[9]), (&OTHER[..], 1.0));
    printed.says(&["state#StateChanged", "<urn:test:just>"]);

    fs::rename(project.path("saved"), project.path("moved")).unwrap();
    let (restored, printed) =
        play(Script::default().with_path("restore", &project.path("moved/state.ttl")));
    assert_eq!(restored, values);
    printed.says(&["<urn:test:just>"]);
}
