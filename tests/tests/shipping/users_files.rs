//! What a user has put into an installed bundle outlasts `install` and `uninstall`.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::PathBuf;

use support::{Bundle, Finished, Run, Scratch, host};

use crate::{lv2, names_in};

/// A home in which `amp` is installed, with two tables.
struct Home {
    folder: Scratch,
    amp: Bundle,
}

impl Home {
    fn new() -> Self {
        let (folder, amp) = (Scratch::empty(), Bundle::example("amp"));
        let home = Self { folder, amp };
        home.ship("tables/soft.txt", "soft 1");
        home.ship("tables/old.txt", "old");
        home.command("install");
        home
    }

    fn ship(&self, name: &str, text: &str) {
        self.folder.write(self.amp.path().join(name), text);
    }

    fn command(&self, name: &str) -> Finished {
        lv2(&self.folder.path(""), &[&name, &self.amp.path()]).succeeds()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path(".lv2/amp.lv2").join(name)
    }

    fn write(&self, name: &str, text: &str) {
        self.folder.write(self.path(name), text);
    }

    #[track_caller]
    fn assert_holds(&self, files: &[(&str, &str)]) {
        for (name, text) in files {
            assert_eq!(fs::read_to_string(self.path(name)).expect(name), *text);
        }
    }

    fn lv2ls(&self) -> Finished {
        host("lv2ls", &self.folder.path(".lv2"), &self.folder.path("")).succeeds()
    }
}

#[test]
fn an_update_keeps_added_and_changed_files_and_drops_its_own() {
    let home = Home::new();
    home.write("tables/mine.txt", "mine");
    home.write("tables/soft.txt", "soft 0");
    home.write("notes/a.txt", "a note");
    symlink("/nowhere/kick.wav", home.path("kick.wav")).unwrap();
    fs::remove_file(home.amp.path().join("tables/old.txt")).unwrap();
    home.ship("tables/soft.txt", "soft 2");
    home.ship("notes", "new");

    let said = home.command("install");
    said.says(&["Kept", "mine.txt", "kept as tables/soft.txt.saved"]);
    home.write("tables/soft.txt", "soft 3");
    home.command("install");
    home.assert_holds(&[
        ("tables/mine.txt", "mine"),
        ("tables/soft.txt", "soft 2"),
        ("tables/soft.txt.saved", "soft 3"),
        ("tables/soft.txt.saved.saved", "soft 0"),
        ("notes", "new"),
        ("notes.saved/a.txt", "a note"),
    ]);
    assert_eq!(
        home.path("kick.wav").read_link().unwrap(),
        *"/nowhere/kick.wav"
    );
    assert!(!home.path("tables/old.txt").exists());
}

#[test]
fn they_wait_between_an_uninstall_and_an_install_and_no_host_minds() {
    let home = Home::new();
    home.write("tables/mine.txt", "mine");
    home.command("uninstall").says(&["Kept", "mine.txt"]);
    let left = [".installed.json", "manifest.ttl", "tables"];
    assert_eq!(names_in(&home.path("")), left);
    let listed = home.lv2ls();
    assert_eq!(listed.stdout + &listed.stderr, "");

    home.command("install");
    assert_eq!(home.lv2ls().stdout, "urn:lv2-sdk:amp\n");
    let tables = ["mine.txt", "old.txt", "soft.txt"];
    assert_eq!(names_in(&home.path("tables")), tables);
}

#[test]
fn they_are_kept_whatever_the_receipt_and_though_the_bundle_is_its_own_source() {
    for receipt in ["whole", "missing", "damaged"] {
        let home = Home::new();
        home.write("tables/mine.txt", "mine");
        match receipt {
            "missing" => fs::remove_file(home.path(".installed.json")).unwrap(),
            "damaged" => home.write(".installed.json", "{"),
            _ => {}
        }
        for command in ["install", "uninstall"] {
            lv2(&home.folder.path(""), &[&command, &".lv2/amp.lv2"]).succeeds();
            home.assert_holds(&[("tables/mine.txt", "mine")]);
        }
        assert!(!home.path("amp.so").exists());
    }
}

#[test]
fn the_receipt_of_the_first_release_is_understood() {
    let home = Home::new();
    home.write("gone/digits", "123456789");
    let receipt = r#"{"files": {"gone/digits": {"size": 9, "crc32": 3421780262}}}"#;
    home.write(".installed.json", receipt);
    home.command("uninstall");
    assert_eq!(names_in(&home.folder.path(".lv2")), [""; 0]);
}
