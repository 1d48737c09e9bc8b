//! The licences of egui's fonts travel with the fonts.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use support::{Bundle, Run, Scratch, plugin_source};

use crate::project;

fn licences(bundle: &Bundle) -> BTreeMap<String, String> {
    let files = bundle.files().into_iter().filter_map(|(name, bytes)| {
        let font = name.strip_prefix("font-licenses/")?;
        Some((font.into(), String::from_utf8(bytes).unwrap()))
    });
    files.collect()
}

fn unpacked_archive(project: &Scratch) -> Bundle {
    let mut archives = fs::read_dir(project.path("target/lv2-archives")).unwrap();
    Command::new("unzip")
        .arg(archives.next().unwrap().unwrap().path())
        .arg("-d")
        .arg(project.path("user"))
        .succeeds();
    Bundle::at(project.path("user/lettered.lv2"))
}

#[test]
fn a_bundle_and_its_archive_have_the_licence_of_each_font_in_them_and_no_other() {
    let source = plugin_source("uri = \"urn:test:lettered\"") + "default_editor!(Half);\n";
    let project = project("lettered", &source);
    let bundle = |flags: &[&str]| project.lv2(&[&["bundle", "--profile=dev"], flags].concat());

    bundle(&["--archive"]).succeeds();
    let found = licences(&project.bundle("lettered"));
    // The package has two emoji fonts too, which egui leaves out unless it is asked.
    let expected = [
        ("Hack-Regular.txt", "BITSTREAM VERA LICENSE"),
        ("Ubuntu-Light.txt", "UBUNTU FONT LICENCE"),
        ("egui-icons.txt", "MIT License"),
    ];
    assert_eq!(Vec::from_iter(found.keys()), expected.map(|it| it.0));
    for (name, title) in expected {
        assert!(found[name].contains(title), "{name}");
    }
    assert_eq!(licences(&unpacked_archive(&project)), found);

    bundle(&["--no-ui"]).succeeds();
    assert_eq!(licences(&project.bundle("lettered")), BTreeMap::new());

    project.replace(
        "src/lib.rs",
        "lettered\"",
        "lettered\", assets = [\"font-licenses\"]",
    );
    project.write("font-licenses/Ubuntu-Light.txt", "mine");
    bundle(&[])
        .fails()
        .says(&["would overwrite `font-licenses/Ubuntu-Light.txt`"]);
}
