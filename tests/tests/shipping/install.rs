//! `install` and `uninstall`.

use std::fs::{self, File};
use std::io::Read;
use std::os::unix::fs::symlink;

use support::hosts::Insert;
use support::{Audio, Bundle, Run, Scratch, plugin_source};
use tempfile::TempDir;

use crate::{edit, lv2, names_in};

/// Whether it has the files of the original and no others, but for the receipt.
fn is_copy(installed: &Bundle, original: &Bundle) -> bool {
    let mut files = installed.files();
    files.remove(".installed.json").is_some() && files == original.files()
}

#[test]
fn a_host_finds_it_in_the_users_folder_until_it_is_uninstalled() {
    let (amp, home) = (Bundle::example("amp"), TempDir::new().unwrap());
    let home = home.path();
    let listed = || {
        let mut lv2ls = support::host("lv2ls", home, home);
        lv2ls
            .env_remove("LV2_PATH")
            .succeeds()
            .stdout
            .contains("urn:lv2-sdk:amp")
    };
    lv2(home, &[&"install", &amp.path()]).succeeds();
    assert!(listed());
    assert!(is_copy(&Bundle::at(home.join(".lv2/amp.lv2")), &amp));

    lv2(home, &[&"uninstall", &amp.path()]).succeeds();
    assert!(!listed());
    assert_eq!(names_in(&home.join(".lv2")), [""; 0]);
    lv2(home, &[&"uninstall", &amp.path()])
        .fails()
        .says(&["holds no amp.lv2", "--dest"]);
}

#[test]
fn an_update_leaves_the_binary_that_a_host_has_open() {
    let uri = "urn:test:updated";
    let project = Scratch::plugin("updated", &plugin_source(&format!("uri = {uri:?}")));
    let install = || project.lv2(&["install", "--dest", "my plugins"]).succeeds();
    install();
    let installed = Bundle::at(project.path("my plugins/updated.lv2"));
    let old = installed.files().remove("updated.so").unwrap();
    let mut loaded = File::open(installed.path().join("updated.so")).unwrap();

    project.replace("src/lib.rs", "0.5", "0.25");
    project.replace("src/lib.rs", "#[port]", "#[port(symbol = \"sound\")]");
    install().says(&[
        "warning: this breaks projects",
        "`audio_in` is now `sound_in`",
    ]);
    let mut seen = Vec::new();
    loaded.read_to_end(&mut seen).unwrap();
    assert!(seen == old);
    assert!(is_copy(&installed, &project.bundle("updated")));
    let output = Insert::new(&installed, uri).lv2apply(&Audio::sine(1, 100, 440.0, 0.8));
    output.assert_close(&Audio::sine(1, 100, 440.0, 0.2), 1e-7);

    project
        .lv2(&["uninstall", "--dest", "my plugins"])
        .succeeds();
    assert_eq!(names_in(&project.path("my plugins")), [""; 0]);
}

#[test]
fn what_else_has_the_name_is_never_touched() {
    let (amp, lfo) = (Bundle::example("amp"), Bundle::example("lfo"));
    let plugin = |uri| format!("<{uri}> a <http://lv2plug.in/ns/lv2core#Plugin> .\n");
    for (file, text, cause) in [
        (
            "manifest.ttl",
            plugin("urn:theirs"),
            "other plugins: <urn:theirs>",
        ),
        (
            "manifest.ttl",
            plugin("urn:lv2-sdk:amp") + &plugin("urn:theirs"),
            "other plugins",
        ),
        ("manifest.ttl", String::new(), "describes no plugin"),
        ("manifest.ttl", "damaged".into(), "not Turtle"),
        ("notes.txt", "mine".into(), "not a bundle"),
    ] {
        let home = Scratch::empty();
        let theirs = home.path(".lv2/amp.lv2").join(file);
        home.write(&theirs, &text);
        for command in ["install", "uninstall"] {
            let refusal = lv2(&home.path(""), &[&command, &lfo.path(), &amp.path()]).fails();
            refusal.says(&["amp.lv2 was left alone", cause]);
            assert_eq!(fs::read_to_string(&theirs).unwrap(), text);
            assert_eq!(names_in(&home.path(".lv2")), ["amp.lv2"]);
        }
    }
}

#[test]
fn a_link_is_removed_and_not_what_it_points_to() {
    let (amp, home) = (Bundle::example("amp"), TempDir::new().unwrap());
    let before = amp.files();
    symlink(amp.path(), home.path().join("amp.lv2")).unwrap();
    lv2(home.path(), &[&"uninstall", &amp.path(), &"--dest=."]).succeeds();
    assert_eq!(names_in(home.path()), [""; 0]);
    assert!(amp.files() == before);
}

#[test]
fn it_says_what_would_keep_a_host_from_loading_the_plugin() {
    let (amp, home) = (Bundle::example("amp"), TempDir::new().unwrap());
    let install = || lv2(home.path(), &[&"install", &amp.path()]);
    install()
        .env("LV2_PATH", "/usr/lib/lv2")
        .succeeds()
        .says(&["LV2_PATH is set and lacks"]);

    fs::rename(
        home.path().join(".lv2/amp.lv2"),
        home.path().join(".lv2/old.lv2"),
    )
    .unwrap();
    install()
        .succeeds()
        .says(&["old.lv2 has the plugin <urn:lv2-sdk:amp> too"]);

    // The processor's number in the ELF header becomes that of RISC-V.
    let mut binary = amp.files().remove("amp.so").unwrap();
    binary[18] = 243;
    fs::write(amp.path().join("amp.so"), binary).unwrap();
    install()
        .fails()
        .says(&["not built for this machine", "--dest"]);
    install().arg("--dest=board").succeeds();

    edit(&amp.path().join("manifest.ttl"), "amp.so", "gone.so");
    install().fails().says(&["gone.so is missing"]);
}
