use std::fs;
use std::path::Path;

use support::hosts::Insert;
use support::{Audio, Run, Scratch};

use crate::{PREFIXES, Trip, old_bundle};

const ODD: &str = include_str!("odd.ttl");

fn odd_bundle() -> Scratch {
    let scratch = old_bundle(ODD);
    scratch.write("old.lv2/click.wav", "click");
    scratch.write("old.lv2/build.rs", "compile_error!(\"asset\");");
    scratch
}

#[test]
fn an_odd_bundle_keeps_all_that_it_says() {
    let scratch = odd_bundle();
    let trip = Trip::of(&scratch, &scratch.path("old.lv2"), "import-odd");
    trip.assert_the_same(4);
    assert!(!trip.said.stderr.contains("fault"), "{}", trip.said.stderr);
    trip.said.says(&[
        "the UI <urn:test:editor>",
        "the interface <urn:test:inlineDisplay>",
        "the parameter <urn:test:foreign>",
        "value for <urn:test:secret> is kept",
        "not imported: what the bundle says of <urn:test:stray>, a pset:Preset",
    ]);
    let files = trip.bundle.files();
    assert_eq!(files["assets/click.wav"], b"click");
    // lilv does not tell languages.
    let has = |text: &str| {
        files
            .values()
            .any(|it| String::from_utf8_lossy(it).contains(text))
    };
    assert!(has("\"Seltsam\"@de"));

    let source = fs::read_to_string(trip.folder.join("src/self_plugin.rs")).unwrap();
    assert!(
        source.contains("/// A second paragraph.\n#[derive(Plugin)]"),
        "{source}"
    );
    let input = Audio::sine(1, 256, 440.0, 0.5);
    let output = Insert::new(&trip.bundle, "urn:test:wire").lv2apply(&input);
    assert_eq!((output.frames(), output.peak()), (256, 0.0));

    the_comparison_sees_each_kind_of_change(&trip);
}

fn the_comparison_sees_each_kind_of_change(trip: &Trip) {
    let mut files = trip.bundle.files();
    files.retain(|name, _| name.ends_with(".ttl"));
    for (old, new) in [
        ("lv2:index 9", "lv2:index 19"),
        ("lv2:symbol \"Type\"", "lv2:symbol \"typ\""),
        ("lv2:name \"Bare\"", "lv2:name \"Bare\" ; lv2:minimum 0"),
        ("lv2:SpatialPlugin", "lv2:ReverbPlugin"),
        ("lv2:default 440.0", "lv2:default 441.0"),
        ("lv2:reportsLatency", "lv2:integer"),
        ("\"-6 dB\"", "\"-7 dB\""),
        ("units:symbol \"c\"", "units:symbol \"d\""),
        ("pg:right", "pg:center"),
        ("pg:subGroupOf", "pg:source"),
        ("atom:Double", "atom:Float"),
        ("pset:value 0.5", "pset:value 0.6"),
        ("\"Acme\"", "\"Other\""),
        ("\"Keeper\"", "\"Other\""),
    ] {
        let write = |new: &str| {
            for (name, bytes) in &files {
                let text = String::from_utf8_lossy(bytes).replace(old, new);
                fs::write(trip.bundle.path().join(name), text).unwrap();
            }
        };
        write(new);
        assert!(
            !trip.verdicts()["urn:test:odd"].differences.is_empty(),
            "{old}"
        );
        write(old);
    }
    fs::remove_file(trip.folder.join("import-notes.txt")).unwrap();
    assert_eq!(
        trip.verdicts()["urn:test:odd"].differences.len(),
        2,
        "unlisted code"
    );
}

#[test]
fn hosts_terms_are_typed_wherever_the_sdk_accepts_that() {
    let scratch = old_bundle(include_str!("hosts.ttl"));
    let trip = Trip::of(&scratch, &scratch.path("old.lv2"), "import-hosts");
    trip.assert_the_same(2);
    trip.said.says(&[
        "draw it in `Picture`",
        "give them to `names`",
        "put `PRESETS` in its order",
        "add presets, and the key `programs`",
    ]);
    let source = |name| fs::read_to_string(trip.folder.join("src").join(name)).unwrap();
    let (typed, raw) = (source("typed.rs"), source("raw.rs"));
    for site in [
        "moddevices.com",
        "ardour.org",
        "harrisonconsoles.com",
        "kxstudio.sf.net",
    ] {
        assert!(!typed.contains(site), "{typed}");
    }
    assert!(!raw.contains("host_terms"), "{raw}");
    // Each term that has a typed form is declared for validators.
    let errors = trip.bundle.validation_errors();
    let is_about_a_term = |it: &&String| {
        it.contains("moddevices")
            || it.contains("ardour")
            || it.contains("harrison")
            || it.contains("kx")
    };
    assert_eq!(errors.iter().find(is_about_a_term), None);
}

#[test]
fn the_examples_of_lv2_keep_all_that_they_say() {
    for (name, plugins) in [("amp", 1), ("params", 1), ("sampler", 1), ("scope", 2)] {
        let (scratch, original) = (Scratch::empty(), format!("/usr/lib/lv2/eg-{name}.lv2"));
        Trip::of(&scratch, Path::new(&original), &format!("import-eg-{name}"))
            .assert_the_same(plugins);
    }
}

#[test]
fn a_file_from_windows_gives_the_same_crate() {
    let scratch = odd_bundle();
    let import = |folder: &str| {
        let arguments = [
            "import",
            "old.lv2",
            "--plugin",
            "urn:test:odd",
            "--out",
            folder,
        ];
        scratch.lv2(&arguments).succeeds();
        ["src/lib.rs", "import-notes.txt"]
            .map(|it| fs::read_to_string(scratch.path(folder).join(it)).unwrap())
    };
    let plain = import("plain");
    let windows = format!("\u{FEFF}{PREFIXES}{ODD}").replace('\n', "\r\n");
    scratch.write("old.lv2/manifest.ttl", windows);
    assert_eq!(import("3 windows.lv2"), plain);
    assert!(!plain[0].contains("urn:test:wire"));
}
