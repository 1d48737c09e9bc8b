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
    let project = Scratch::plugin_with("keeper", &["patch"], include_str!("keeper.rs"));
    project.write("assets/one.txt", "1");
    project.write("assets/two words.txt", "2");
    project.lv2(&["bundle"]).succeeds();
    fs::remove_dir_all(project.path("assets")).unwrap();
    fs::rename(project.path("target/lv2"), project.path("else where")).unwrap();
    let bundle = Bundle::at(project.path("else where/keeper.lv2"));
    // Only the two that the manual names, which hosts need.
    let objected = [
        "#bands_1_cutoff http://lv2plug.in/ns/ext/port-groups#group",
        "#bands_2_cutoff http://lv2plug.in/ns/ext/port-groups#group",
        "#mode http://lv2plug.in/ns/lv2core#portProperty http://lv2plug.in/ns/lv2core#enumeration",
    ];
    let errors = bundle.validation_errors();
    assert_eq!(errors.len(), objected.len(), "{errors:#?}");
    for statement in objected {
        assert!(
            errors.iter().any(|it| it.contains(statement)),
            "{errors:#?}"
        );
    }
    let room = "rsz:minimumSize 28424";
    assert!(
        bundle.text("plugin.ttl").contains(room),
        "{}",
        bundle.text("plugin.ttl")
    );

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
    let script = script.lines(&["preset Louder", "preset Quieter"]);
    let (values, printed) = play(script.with_path("save", &project.path("saved")));
    assert_eq!((&values[..9], values[9]), (&OTHER[..], 1.0));
    printed.says(&["state#StateChanged", "<urn:test:just>"]);

    fs::rename(project.path("saved"), project.path("moved")).unwrap();
    let (restored, printed) =
        play(Script::default().with_path("restore", &project.path("moved/state.ttl")));
    assert_eq!(restored, values);
    printed.says(&["<urn:test:just>"]);

    // A person edits the plain values, and leaves the records as they are.
    for (old, new) in [
        ("#gain> \"0.25\"", "#gain> \"0.5\""),
        ("#on> false", "#on> true"),
        ("#count> \"-3\"", "#count> \"4\""),
        ("quoted", "far longer"),
    ] {
        project.replace("moved/state.ttl", old, new);
    }
    let (edited, _) =
        play(Script::default().with_path("restore", &project.path("moved/state.ttl")));
    assert_eq!(
        [1, 5, 3, 7].map(|place| edited[place]),
        [0.5, 1.0, 4.0, 15.0]
    );
}
