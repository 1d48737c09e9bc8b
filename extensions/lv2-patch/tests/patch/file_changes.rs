//! What a plugin sees around a change of file, and how many loads that costs.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use lv2_sdk::patch::{FileChange, LoadWith};
use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost, WorkerMode};
use tempfile::TempDir;

/// The number in a file plus the setting. Each load is noted in the file `loads` beside it.
struct Level(f32);

impl LoadWith for Level {
    type Settings = i32;

    fn load_with(path: &Path, offset: i32, _: &Host) -> Result<Self, Error> {
        let mut options = fs::File::options();
        let log = path.with_file_name("loads");
        let mut log = options.create(true).append(true).open(log)?;
        write!(log, "{} ", path.file_name().unwrap().display())?;
        Ok(Self(
            fs::read_to_string(path)?.parse::<f32>()? + offset as f32,
        ))
    }
}

const CHANGES: [FileChange; 5] = {
    use FileChange::*;
    [Chosen, Set, Reloaded, Restored, Restarted]
};

#[derive(Plugin)]
#[plugin(uri = "urn:test:fader")]
struct Fader {
    #[property(default = "1", keep_previous, keep_last_good)]
    file: File<Level>,
    #[port(range = 0..=1000)]
    offset: Control<i32>,
    /// Holds on to the previous content.
    #[port]
    hold: Control<bool>,
    #[port]
    reload: Control<bool>,
    #[port]
    eject: Control<bool>,
    #[port]
    levels: [ControlOut<f32>; 2],
    #[port]
    change: ControlOut<i32>,
    #[port]
    is_loading: ControlOut<bool>,
    #[property]
    error: PropertyOut<String>,
}

impl Process for Fader {
    fn run(&mut self, _: Io<Self>) {
        self.file.set_settings(self.offset.get());
        if self.reload.changed() && self.reload.get() {
            self.file.reload();
        }
        if self.eject.get() {
            self.file.set(Path::new(""));
        }
        let (previous, current) = self.file.previous_and_current();
        for (port, level) in self.levels.iter_mut().zip([previous, current]) {
            port.set(level.map_or(0.0, |it| it.0));
        }
        if !self.hold.get() {
            self.file.release_previous();
        }
        let change = CHANGES
            .iter()
            .position(|it| Some(*it) == self.file.change());
        self.change.set(change.map_or(-1, |it| it as i32));
        self.is_loading.set(self.file.is_loading());
        self.error.set(self.file.error().unwrap_or(""));
    }
}

/// A plugin whose bundle has the files `1` to `5`, each of which holds its name, and `bad`.
struct Rig {
    plugin: Instance,
    folder: TempDir,
}

impl Rig {
    fn new() -> Self {
        Self::in_host(TestHost::new())
    }

    fn in_host(host: TestHost) -> Self {
        let folder = TempDir::new().unwrap();
        for name in ["1", "2", "3", "4", "5", "bad"] {
            fs::write(folder.path().join(name), name).unwrap();
        }
        let plugin = host.bundle(folder.path()).instantiate::<Fader>().unwrap();
        let mut rig = Self { plugin, folder };
        assert_eq!(rig.run(), ([0.0, 1.0], Some(FileChange::Restarted)));
        assert_eq!(rig.take_loads(), "1");
        rig
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Runs once, and returns the previous and the current level, and the change.
    fn run(&mut self) -> ([f32; 2], Option<FileChange>) {
        let plugin = self.plugin.run(8);
        let change = usize::try_from(plugin.get("change") as i32).ok();
        let levels = ["levels_1", "levels_2"].map(|it| plugin.get(it));
        (levels, change.map(|it| CHANGES[it]))
    }

    fn choose(&mut self, name: &str) -> &mut Self {
        self.plugin.set_property("file", 0, name).run(8);
        self
    }

    fn restore(&mut self, name: &str) -> &mut Self {
        let (mut state, path) = (self.plugin.save(), self.path(name));
        self.plugin.restore(state.clear().set("file", path));
        self
    }

    fn is_loading(&self) -> bool {
        self.plugin.get("is_loading") > 0.0
    }

    fn take_loads(&self) -> String {
        let loads = fs::read_to_string(self.path("loads")).unwrap();
        fs::write(self.path("loads"), "").unwrap();
        loads.trim().into()
    }
}

#[test]
fn each_change_says_why_it_came() {
    let mut rig = Rig::new();
    assert_eq!(rig.run(), ([0.0, 1.0], None));
    assert_eq!(rig.choose("2").run().1, Some(FileChange::Chosen));
    assert_eq!(rig.restore("3").run().1, Some(FileChange::Restored));
    rig.plugin.restart();
    assert_eq!(rig.run().1, Some(FileChange::Restarted));
    rig.restore("4").plugin.restart();
    assert_eq!(rig.run(), ([0.0, 4.0], Some(FileChange::Restored)));
    rig.plugin.set("eject", true).run(8).run(8);
    assert_eq!(rig.run(), ([4.0, 0.0], Some(FileChange::Set)));
}

#[test]
fn a_reload_reads_the_edited_file() {
    let mut rig = Rig::new();
    fs::write(rig.path("1"), "7").unwrap();
    rig.plugin.set("reload", true).run(8);
    assert!(rig.is_loading());
    rig.run();
    assert_eq!(rig.run(), ([1.0, 7.0], Some(FileChange::Reloaded)));
    assert!(!rig.is_loading());
}

#[test]
fn newer_files_wait_until_the_previous_content_is_released() {
    for is_restore in [false, true] {
        let mut rig = Rig::new();
        rig.plugin.set("hold", true);
        assert_eq!(rig.choose("2").run().0, [1.0, 2.0]);
        for name in ["3", "4"] {
            match is_restore {
                true => rig.restore(name),
                false => rig.choose(name),
            };
            assert_eq!(rig.run(), ([1.0, 2.0], None));
            assert!(rig.is_loading());
        }
        rig.plugin.set("hold", false).run(8).run(8).run(8);
        assert_eq!(rig.run().0, [0.0, 4.0]);
        assert!(!rig.is_loading());
    }
}

#[test]
fn there_is_nothing_to_fade_from_after_a_restart() {
    let mut rig = Rig::new();
    rig.plugin.set("hold", true);
    assert_eq!(rig.choose("2").run().0, [1.0, 2.0]);
    rig.plugin.restart();
    assert_eq!(rig.restore("3").run().0, [0.0, 3.0]);
}

#[test]
fn without_a_worker_restores_fade_and_nothing_is_ever_loading() {
    let host = TestHost::new().without_feature("http://lv2plug.in/ns/ext/worker#schedule");
    let mut rig = Rig::in_host(host);
    rig.plugin.set("offset", 100);
    for round in 1..20 {
        let levels = [(round - 1) % 5 + 1, round % 5 + 1];
        let seen = rig.restore(&levels[1].to_string()).run().0;
        assert_eq!(seen, levels.map(|it| it as f32));
        assert!(!rig.is_loading());
    }
}

#[test]
fn only_the_last_of_five_quick_choices_is_loaded() {
    let mut rig = Rig::new();
    rig.plugin.set_worker(WorkerMode::Paused);
    for name in ["2", "3", "4", "3", "5"] {
        assert!(rig.choose(name).is_loading());
    }
    rig.plugin.finish_work().run(8).finish_work();
    assert_eq!(rig.run(), ([1.0, 5.0], Some(FileChange::Chosen)));
    assert_eq!(rig.take_loads(), "5");
}

#[test]
fn a_bad_choice_keeps_the_last_good_file_and_its_path() {
    let mut rig = Rig::new();
    rig.choose("2").run();
    assert_eq!(rig.choose("bad").run(), ([0.0, 2.0], None));
    let error = rig.plugin.notified("error");
    assert_eq!(error, Some("bad: invalid float literal"));
    assert_eq!(rig.plugin.notified("file"), Some(rig.path("2")));
    assert_eq!(rig.plugin.save().get("file"), Some(rig.path("2")));
    assert_eq!(rig.choose("3").run().0, [2.0, 3.0]);
    assert_eq!(rig.plugin.notified("error"), Some(""));
    assert_eq!(rig.take_loads(), "2 bad 3");
}

#[test]
fn a_failure_does_not_undo_a_later_choice() {
    let mut rig = Rig::new();
    assert_eq!(rig.choose("bad").choose("2").run().0, [1.0, 2.0]);
    assert_eq!(rig.plugin.save().get("file"), Some(rig.path("2")));
}

#[test]
fn a_restore_keeps_the_path_of_a_missing_file() {
    let mut rig = Rig::new();
    assert_eq!(rig.restore("missing").run().0, [1.0, 0.0]);
    assert_eq!(rig.plugin.save().get("file"), Some(rig.path("missing")));
}

#[test]
fn new_settings_load_the_file_again_and_apply_to_later_files() {
    let mut rig = Rig::new();
    rig.plugin.set("offset", 10).run(8).run(8);
    assert_eq!(rig.run(), ([1.0, 11.0], Some(FileChange::Reloaded)));
    assert_eq!(rig.choose("2").run().0[1], 12.0);
    assert_eq!(rig.restore("3").run().0[1], 13.0);
    rig.plugin.run(8).run(8);
    assert_eq!(rig.take_loads(), "1 2 3");
}

#[test]
fn a_restore_that_overtakes_new_settings_gets_them_too() {
    let mut rig = Rig::new();
    rig.plugin.set("offset", 10).run(8);
    rig.restore("3").run();
    assert_eq!(rig.run().0[1], 13.0);
}

#[test]
fn settings_that_keep_moving_are_heard_meanwhile() {
    let mut rig = Rig::new();
    for offset in 1..=20 {
        rig.plugin.set("offset", offset).run(8);
    }
    assert!(rig.run().0[1] > 15.0);
    assert_eq!(rig.run().0[1], 21.0);
}
