//! `compat` on real builds. Its rules are tested one by one beside its source.

use std::fs;

use support::{Run, Scratch, plugin_source};

#[test]
fn it_follows_a_plugin_from_release_to_release() {
    let project = Scratch::plugin("evolving", &plugin_source("uri = \"urn:test:evolving\""));
    project.lv2(&["bundle"]).succeeds();
    fs::rename(project.bundle("evolving").path(), project.path("old.lv2")).unwrap();
    let compat = || project.lv2(&["compat", "old.lv2"]);
    compat().succeeds().says(&["Nothing changed"]);

    // The old bundle may be the very one that the build replaces.
    project.replace("src/lib.rs", "0.5", "0.4");
    let fixed = project.lv2(&["compat", "target/lv2/evolving.lv2"]).fails();
    fixed.says(&["files differ: evolving.so", "micro version is due: 2.2"]);

    project.replace("src/lib.rs", "Mono,", "Mono, #[port] mix: Control<f32>,");
    compat()
        .fails()
        .says(&["breaking", "`mix` is not optional", "new URI"]);

    project.replace("src/lib.rs", "Control<f32>", "Option<Control<f32>>");
    project.replace("Cargo.toml", "0.1.0", "0.1.1");
    compat()
        .fails()
        .says(&["`mix` is new", "minor version is due: 4.0", "In Cargo.toml"]);

    project.replace("Cargo.toml", "0.1.1", "0.2.0");
    compat().succeeds().says(&["from 2.0 to 4.0", "Compatible"]);

    let new = "target/lv2/evolving.lv2";
    project
        .lv2(&["compat", new, "old.lv2"])
        .fails()
        .says(&["`mix` is gone"]);
    let unrelated = project
        .lv2(&["compat", "/usr/lib/lv2/eg-amp.lv2", new])
        .fails();
    unrelated.says(&["the plugin is gone"]);
}

const KEEPER: &str = r#"use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:keeper", version = (2, 0), assets = ["kits"])]
struct Keeper {
    #[port]
    audio: Mono,
    #[state]
    renamed: State<i32>,
    #[state]
    retyped: State<f32>,
    #[state]
    removed: State<std::path::PathBuf>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:other", version = (2, 0))]
struct Other {}

impl Process for Keeper {
    fn run(&mut self, _: Io<Self>) {}
}

impl Process for Other {
    fn run(&mut self, _: Io<Self>) {}
}

export!(Keeper, Other);
"#;

#[test]
fn state_fields_and_factory_files_must_stay_and_the_advice_mends_them() {
    let project = Scratch::plugin_with("keeping", &["state"], KEEPER);
    project.write("kits/rock.txt", "kick");
    project.lv2(&["install", "--dest=old"]).succeeds();
    project.write("old/keeping.lv2/kits/users.txt", "snare");
    let compat = |plugin| project.lv2(&["compat", "old/keeping.lv2", "--plugin", plugin]);
    compat("keeper").succeeds().says(&["Nothing changed"]);

    project.replace("src/lib.rs", "renamed:", "other:");
    project.replace("src/lib.rs", "State<f32>", "State<[f32; 4]>");
    project.replace("src/lib.rs", "#[state]\n    removed:", "// removed:");
    project.replace("src/lib.rs", "(2, 0))]", "(2, 2))]");
    fs::rename(project.path("kits/rock.txt"), project.path("kits/pop.txt")).unwrap();
    let broken = compat("urn:test:keeper").fails();
    broken.says(&[
        "#renamed> is gone",
        "give it `symbol = \"renamed\"`",
        "went from f32 to [f32; 4]",
        "give the field `version = 2` and `migrate`",
        "#removed> is gone",
        "the factory file `kits/rock.txt` is gone",
    ]);
    assert!(!broken.stdout.contains("users.txt"), "{}", broken.stdout);
    compat("other").succeeds().says(&["Compatible"]);
    compat("third")
        .fails()
        .says(&["no plugin `third`", "`Keeper`, `Other`"]);
    let warned = project.lv2(&["install", "--dest=new"]).succeeds();
    assert!(!warned.stderr.contains("breaks"), "{}", warned.stderr);
    let back = project
        .lv2(&["install", "--dest=new", "old/keeping.lv2"])
        .succeeds();
    back.says(&[
        "breaks projects saved with the previous Keeper",
        "#other> is gone",
    ]);

    let migrate = "version = 2, migrate = |old| Ok([old.read()?; 4])";
    project.replace(
        "src/lib.rs",
        "state]\n    other",
        "state(symbol = \"renamed\")]\n    other",
    );
    project.replace(
        "src/lib.rs",
        "state]\n    retyped",
        &format!("state({migrate})]\n    retyped"),
    );
    project.replace("src/lib.rs", "// removed:", "#[state]\n    removed:");
    project.replace("src/lib.rs", "Mono,", "Mono, #[port] key: Option<AudioIn>,");
    project.write("kits/rock.txt", "kick");
    compat("keeper").fails().says(&[
        "#retyped> went from version 1 to 2",
        "In `#[plugin]`, write `version = (4, 0)`",
    ]);
}

#[test]
fn no_bundle_of_others_breaks_itself() {
    let bundles = fs::read_dir("/usr/lib/lv2")
        .unwrap()
        .map(|it| it.unwrap().path());
    let examples = bundles.filter(|it| it.to_string_lossy().contains("/eg-"));
    let paths: Vec<_> = examples.collect();
    assert!(paths.len() >= 7, "{paths:?}");
    for path in paths {
        let mut command = support::cargo_lv2(&path);
        let output = command.arg("compat").args([&path, &path]).succeeds();
        output.says(&["Nothing changed"]);
    }
}
