//! `bundle --archive`.

use std::fs;
use std::process::Command;

use support::hosts::Insert;
use support::{Audio, Bundle, Run, Scratch, plugin_source};

use crate::names_in;

#[test]
fn it_unpacks_into_a_bundle_that_sounds_and_is_the_same_each_time() {
    let uri = "urn:test:packed";
    let source = plugin_source(&format!("uri = {uri:?}, assets = [\"sounds\"]"));
    let project = Scratch::plugin("packed", &source);
    for file in ["sounds/bell one.wav", "LICENSE-MIT", "license-key.pem"] {
        project.write(file, file);
    }
    let rustc = Command::new("rustc").arg("--print=host-tuple").succeeds();
    let name = format!("packed-0.1.0-{}.zip", rustc.stdout.trim());
    let archive = project.path("target/lv2-archives").join(&name);
    let pack = || project.lv2(&["bundle", "--archive"]).succeeds();
    assert!(!pack().says(&["Archived", &name]).stderr.contains("warning"));
    let first = fs::read(&archive).unwrap();

    let mut unzip = Command::new("unzip");
    unzip
        .arg(&archive)
        .arg("-d")
        .arg(project.path("user"))
        .succeeds();
    assert_eq!(names_in(&project.path("user")), ["packed.lv2"]);
    let unpacked = Bundle::at(project.path("user/packed.lv2"));
    let mut expected = project.bundle("packed").files();
    expected.insert("LICENSE-MIT".into(), "LICENSE-MIT".into());
    assert!(
        unpacked.files() == expected,
        "{:?}",
        unpacked.files().keys()
    );
    let output = Insert::new(&unpacked, uri).lv2apply(&Audio::sine(1, 100, 440.0, 0.8));
    output.assert_close(&Audio::sine(1, 100, 440.0, 0.4), 1e-7);

    pack();
    assert!(fs::read(&archive).unwrap() == first);
    assert_eq!(names_in(archive.parent().unwrap()), [name]);

    project.replace("Cargo.toml", "0.1.0", "0.2.0-beta");
    pack().says(&["warning", "3.0", "development build", "packed-0.2.0-beta-"]);
}
