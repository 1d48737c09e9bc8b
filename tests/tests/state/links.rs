//! Ardour restores a file as a link inside the project.

use std::fs;
use std::process::Command;

use support::{Run, Scratch, host};

use crate::Script;

/// Its kit names a file beside it, as an SFZ does. It prints what it finds. Its partial preset
/// is loaded after the kit is chosen, and must leave that.
const PLAYER: &str = r#"
use lv2_sdk::prelude::*;

struct Kit;

impl Load for Kit {
    fn load(path: &std::path::Path, _: &Host) -> Result<Self, Error> {
        let name = std::fs::read_to_string(path)?;
        let sample = std::fs::read_to_string(path.with_file_name(&name));
        eprintln!("kit: {name} has {}", sample.unwrap_or("nothing".into()));
        Ok(Self)
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:kit-player", presets = [preset!("Soft", Player { soft: true }).partial()])]
struct Player {
    #[port]
    audio: Stereo,
    #[port]
    soft: Control<bool>,
    #[property]
    kit: File<Kit>,
}

impl Process for Player {
    fn run(&mut self, _: Io<Self>) {}
}

export!(Player);
"#;

#[test]
fn a_kit_is_found_after_the_project_is_reopened_renamed_moved_and_archived() {
    let project = Scratch::plugin_with("kit-player", &["patch"], PLAYER);
    project.lv2(&["bundle", "--profile=dev"]).succeeds();
    let bundle = project.bundle("kit-player");
    project.write("kits/rock.kit", "kick");
    project.write("kits/kick", "a boom");
    project.write("links.lua", include_str!("links.lua"));
    Script::default()
        .with_path(
            "set urn:test:kit-player#kit",
            &project.path("kits/rock.kit"),
        )
        .lines(&["run 1"])
        .with_path("save", &bundle.lv2_path().join("preset.lv2"))
        .play(&bundle, "urn:test:kit-player");

    let assert_finds = |folder: &str, steps: &[&str], expected: &str| {
        fs::create_dir_all(project.path(folder)).unwrap();
        let mut lua = host("ardour7-lua", bundle.lv2_path(), &project.path(""));
        let printed = lua
            .arg("links.lua")
            .arg(project.path(folder))
            .args(steps)
            .succeeds();
        let loads = printed
            .stderr
            .lines()
            .filter_map(|line| line.strip_prefix("kit: kick has "));
        let loads: Vec<_> = loads.collect();
        assert!(
            !loads.is_empty() && loads.iter().all(|it| *it == expected),
            "{steps:?}: {}",
            printed.stderr
        );
    };
    assert_finds("songs", &["create", "rename:first"], "a boom");
    fs::remove_dir_all(bundle.lv2_path().join("preset.lv2")).unwrap();
    assert_finds("songs", &["open:first", "rename:second"], "a boom");
    assert_finds("songs", &["open:second"], "a boom");

    // An archive has a copy of the kit itself, and of nothing beside it.
    fs::create_dir(project.path("archive")).unwrap();
    let mut copy = Command::new("cp");
    copy.arg("-a")
        .args([project.path("songs/second"), project.path("archive")])
        .succeeds();
    for link in fs::read_dir(project.path("archive/second/externals")).unwrap() {
        let link = link.unwrap().path();
        fs::remove_file(&link).unwrap();
        fs::write(link, "kick").unwrap();
    }

    fs::create_dir_all(project.path("other/disk")).unwrap();
    fs::rename(
        project.path("songs/second"),
        project.path("other/disk/second"),
    )
    .unwrap();
    assert_finds("other/disk", &["open:second", "rename:third"], "a boom");
    assert_finds("other/disk", &["open:third"], "a boom");

    fs::remove_dir_all(project.path("kits")).unwrap();
    assert_finds("archive", &["open:second", "rename:third"], "nothing");
    assert_finds("archive", &["open:third", "rename:fourth"], "nothing");
    assert_finds("archive", &["open:fourth"], "nothing");
}
