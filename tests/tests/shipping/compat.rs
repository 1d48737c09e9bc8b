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
        .says(&["`mix` is new", "minor version is due: 4.0"]);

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
