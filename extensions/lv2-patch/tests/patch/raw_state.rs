//! A host that keeps raw bytes, every old key and each key's first type.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use lv2_sdk::prelude::*;
use lv2_sdk::urid::Urid;
use lv2_test::{Instance, SavedState, TestHost};
use tempfile::TempDir;

use crate::Desk;

fn desk() -> Instance {
    TestHost::new().raw_state().instantiate::<Desk>().unwrap()
}

#[test]
fn values_come_back_after_a_save_that_had_others() {
    let mut plugin = desk();
    plugin.save();
    let just = plugin.urids().as_map().map("urn:test:just").unwrap();
    plugin
        .set_property("gain", 0, 0.012_345_678_f32)
        .set_property("precise", 0, -1e-300)
        .set_property("seed", 0, i64::MIN)
        .set_property("label", 0, " a\tb ")
        .set_property("folder", 0, Path::new("/takes "))
        .set_property("tuning", 0, just);
    let reopened = desk().restore(&plugin.run(8).save()).save();
    assert_eq!(reopened.get("gain"), Some(0.012_345_678_f32));
    assert_eq!(reopened.get("precise"), Some(-1e-300));
    assert_eq!(reopened.get("seed"), Some(i64::MIN));
    assert_eq!(reopened.get("label"), Some(" a\tb "));
    assert_eq!(reopened.get("folder"), Some(Path::new("/takes ")));
    assert_eq!(reopened.get::<Urid>("tuning"), Some(just));
}

#[test]
fn values_come_back_in_a_project_whose_keys_got_other_types_from_format_1() {
    let mut plugin = desk();
    let mut old = plugin.save();
    // Format 1 had an object for no path, and for a number with many decimals.
    old.set("folder", (0, 0)).set("gain", (0, 0));
    plugin.restore(&old).set_property("gain", 0, 0.5_f32);
    let saved = plugin
        .set_property("folder", 0, Path::new("/takes"))
        .run(8)
        .save();
    let reopened = desk().restore(&saved).save();
    assert_eq!(
        (reopened.get("gain"), reopened.get("folder")),
        (Some(0.5_f32), Some(Path::new("/takes")))
    );
}

#[test]
fn a_urid_comes_back_in_a_host_without_unmap() {
    let host = TestHost::new().without_feature("http://lv2plug.in/ns/ext/urid#unmap");
    let mut plugin = host.instantiate::<Desk>().unwrap();
    let unheard_of = plugin.urids().as_map().map("urn:test:unheard-of").unwrap();
    let saved = plugin.set_property("tuning", 0, unheard_of).run(8).save();
    let reopened = host.instantiate::<Desk>().unwrap().restore(&saved).save();
    assert_eq!(reopened.get::<Urid>("tuning"), Some(unheard_of));
}

/// A file that names another beside it.
struct Kit;

impl Load for Kit {
    fn load(path: &Path, _: &Host) -> Result<Self, Error> {
        fs::read(path.with_file_name(fs::read_to_string(path)?))?;
        Ok(Self)
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:drums")]
struct Drums {
    #[port]
    is_loaded: ControlOut<bool>,
    #[property(default = "factory.kit")]
    kit: File<Kit>,
}

impl Process for Drums {
    fn run(&mut self, _: Io<Self>) {
        self.is_loaded.set(self.kit.get().is_some());
    }
}

struct Disk(TempDir);

impl Disk {
    fn new() -> Self {
        let disk = Self(TempDir::new().unwrap());
        for (folder, kit) in [("bundle", "factory.kit"), ("home", "my.kit")] {
            fs::create_dir(disk.at(folder)).unwrap();
            fs::write(disk.at(folder).join(kit), "kick").unwrap();
            fs::write(disk.at(folder).join("kick"), "").unwrap();
        }
        disk
    }

    fn at(&self, name: &str) -> PathBuf {
        self.0.path().canonicalize().unwrap().join(name)
    }

    fn start(&self) -> Instance {
        let host = TestHost::new().raw_state().bundle(self.at("bundle"));
        host.instantiate::<Drums>().unwrap()
    }

    /// The path that a new instance has after it has restored the state, and whether it has the kit.
    fn reopen(&self, state: &SavedState) -> (PathBuf, bool) {
        let mut plugin = self.start();
        let is_loaded = plugin.restore(state).run(8).get("is_loaded") > 0.0;
        (plugin.save().get("kit").unwrap(), is_loaded)
    }
}

#[test]
fn a_missing_file_of_the_users_does_not_become_the_factory_one() {
    let disk = Disk::new();
    let (mut plugin, missing) = (disk.start(), disk.at("home/gone.kit"));
    let mut factory = plugin.save();
    let saved = plugin.set_property("kit", 0, &missing).run(8).save();
    assert_eq!(disk.reopen(&saved), (missing.clone(), false));

    // In format 1 the key of the asset stayed from the earlier save.
    assert_eq!(
        factory.set("kit", &missing).get("urn:test:drums#kit-asset"),
        Some("factory.kit")
    );
    assert_eq!(disk.reopen(&factory), (missing, false));
}

#[test]
fn a_link_that_the_host_has_made_gives_way_to_the_real_file() {
    let disk = Disk::new();
    symlink("home/my.kit", disk.at("link")).unwrap();
    let mut state = disk.start().save();
    assert_eq!(
        disk.reopen(state.clear().set("kit", disk.at("link"))),
        (disk.at("home/my.kit"), true)
    );
}

#[test]
fn a_link_that_the_user_has_chosen_stays() {
    let disk = Disk::new();
    fs::rename(disk.at("home/my.kit"), disk.at("stored")).unwrap();
    symlink("../stored", disk.at("home/my.kit")).unwrap();
    let saved = disk
        .start()
        .set_property("kit", 0, disk.at("home/my.kit"))
        .run(8)
        .save();
    assert_eq!(disk.reopen(&saved), (disk.at("home/my.kit"), true));
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:pads")]
struct Pads {
    #[property]
    pads: [Property<PathBuf>; 2],
}

impl Process for Pads {
    fn run(&mut self, _: Io<Self>) {}
}

#[test]
fn two_files_of_one_name_stay_apart() {
    let disk = Disk::new();
    fs::create_dir(disk.at("song")).unwrap();
    let host = TestHost::new().raw_state().project(disk.at("song"));
    let files = [disk.at("home/kick"), disk.at("bundle/kick")];
    let mut plugin = host.instantiate::<Pads>().unwrap();
    plugin
        .set_property("pads[0]", 0, &files[0])
        .set_property("pads[1]", 0, &files[1]);
    let saved = plugin.run(8).save();
    assert_eq!(saved.get("pads[0]"), Some(Path::new("kick")));

    let mut reopened = host.instantiate::<Pads>().unwrap();
    reopened.restore(&saved).run(8);
    assert_eq!(
        ["pads[0]", "pads[1]"].map(|name| reopened.notified(name)),
        files.map(Some)
    );
}
