//! Files: chosen, loaded, saved, moved and missing.

use std::fs;
use std::path::{Path, PathBuf};

use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost, WorkerMode};
use tempfile::TempDir;

struct Level(Vec<f32>);

impl Load for Level {
    fn load(path: &Path, _: &Host) -> Result<Self, Error> {
        let text = fs::read_to_string(path)?;
        assert_ne!(text, "panic");
        Ok(Self(vec![text.parse()?]))
    }
}

/// Writes the number that its file holds, or -1.
#[derive(Plugin)]
#[plugin(uri = "urn:test:player")]
struct Player {
    #[port]
    out: AudioOut,
    #[port]
    eject: Control<bool>,
    #[property(default = "assets/1")]
    file: File<Level>,
}

impl Process for Player {
    fn run(&mut self, io: Io<Self>) {
        io.out
            .fill(self.file.get().map_or(-1.0, |level| level.0[0]));
        if self.eject.get() {
            self.file.set(Path::new(""));
        }
    }
}

struct Disk(TempDir);

impl Disk {
    fn new() -> Self {
        let disk = Self(TempDir::new().unwrap());
        disk.write("bundle/assets/1", "1");
        disk
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: impl AsRef<Path>, text: &str) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
        path
    }

    fn host(&self) -> TestHost {
        TestHost::new().bundle(self.path("bundle"))
    }

    fn player(&self) -> Instance {
        self.host().instantiate::<Player>().unwrap()
    }
}

fn level(player: &mut Instance) -> f32 {
    player.run(1).read("out")[0]
}

#[test]
fn an_offline_host_gets_the_new_file_at_the_frame_of_the_set() {
    let disk = Disk::new();
    let mut player = disk.player();
    player
        .set_worker(WorkerMode::Immediate)
        .set_property("file", 2, disk.write("2", "2"));
    assert_eq!(player.run(4).read("out"), [1.0, 1.0, 2.0, 2.0]);
}

#[test]
fn the_old_file_plays_while_the_new_loads_and_a_save_has_the_new() {
    let disk = Disk::new();
    let (mut player, path) = (disk.player(), disk.write("2", "2"));
    player
        .set_worker(WorkerMode::Paused)
        .set_property("file", 0, &path);
    assert_eq!(level(&mut player), 1.0);
    assert_eq!(player.save().get("file"), Some(&*path));
    assert_eq!(level(player.finish_work()), 2.0);
    disk.write("2", "3");
    player.set_property("file", 0, &path).run(1).finish_work();
    assert_eq!(level(&mut player), 3.0, "choosing a file again reloads it");
}

#[test]
fn the_last_of_many_choices_wins() {
    let disk = Disk::new();
    for mode in [
        WorkerMode::Immediate,
        WorkerMode::Threaded,
        WorkerMode::Paused,
        WorkerMode::Refusing,
    ] {
        let mut player = disk.player();
        player.set_worker(mode);
        for number in 0..50 {
            let text = number.to_string();
            player.set_property("file", number, disk.write(&text, &text));
        }
        player
            .run(64)
            .finish_work()
            .set_worker(WorkerMode::AfterRun)
            .run(1)
            .run(1);
        assert_eq!(level(&mut player), 49.0, "{mode:?}");
    }
}

#[test]
fn a_restore_overtakes_a_load() {
    let disk = Disk::new();
    let mut player = disk.player();
    let state = player.save();
    player
        .set_worker(WorkerMode::Paused)
        .set_property("file", 0, disk.write("2", "2"))
        .run(1);
    assert_eq!(player.restore(&state).save(), state);
    assert_eq!(level(player.run(1).finish_work()), 1.0);
    assert_eq!(player.save(), state);
}

#[test]
fn a_file_that_cannot_be_loaded_is_logged_by_name_and_stays_in_the_save() {
    let disk = Disk::new();
    for path in [
        disk.path("unplugged/x"),
        disk.write("junk", "junk"),
        disk.write("bug", "panic"),
        disk.path("bundle"),
    ] {
        let mut chosen = disk.player();
        let saved = chosen.set_property("file", 0, &path).run(1).run(1).save();
        let mut restored = disk.player();
        restored.restore(&saved);
        for player in [&mut chosen, &mut restored] {
            assert_eq!(level(player), -1.0);
            assert_eq!(player.save().get("file"), Some(&*path));
            assert!(matches!(&player.log()[..], [line] if line.contains(path.to_str().unwrap())));
        }
    }
}

#[cfg(unix)]
#[test]
fn a_file_with_any_name_moves_with_its_project() {
    use std::os::unix::ffi::OsStrExt;
    let disk = Disk::new();
    let name = Path::new(std::ffi::OsStr::from_bytes(b"caf\xC3\xA9 100% \xFF"));
    let mut player = disk
        .host()
        .project(disk.path("old"))
        .instantiate::<Player>()
        .unwrap();
    let saved = player
        .set_property("file", 0, disk.write(Path::new("old").join(name), "5"))
        .run(1)
        .save();
    fs::rename(disk.path("old"), disk.path("new")).unwrap();
    let mut player = disk
        .host()
        .project(disk.path("new"))
        .instantiate::<Player>()
        .unwrap();
    assert_eq!(level(player.restore(&saved)), 5.0);
    assert_eq!(player.notified("file"), Some(disk.path("new").join(name)));
}

#[test]
fn an_asset_is_found_after_its_bundle_has_moved() {
    let disk = Disk::new();
    let saved = disk
        .player()
        .set_property("file", 0, disk.write("bundle/assets/2", "2"))
        .run(1)
        .save();
    assert_eq!(saved.get("urn:test:player#file-asset"), Some("assets/2"));
    fs::rename(disk.path("bundle"), disk.path("moved")).unwrap();
    let mut player = TestHost::new()
        .bundle(disk.path("moved"))
        .instantiate::<Player>()
        .unwrap();
    assert_eq!(level(player.restore(&saved)), 2.0);
}

#[test]
fn no_file_is_a_value_that_is_saved() {
    let disk = Disk::new();
    let mut player = disk.player();
    let saved = player.set("eject", true).run(1).run(1).save();
    assert_eq!(level(&mut player), -1.0);
    let mut other = disk.player();
    assert_eq!(level(other.restore(&saved)), -1.0);
    assert!(player.log().is_empty() && other.log().is_empty());
}

#[test]
fn without_a_worker_a_file_is_restored_and_a_set_is_refused() {
    let disk = Disk::new();
    let host = disk
        .host()
        .without_feature("http://lv2plug.in/ns/ext/worker#schedule");
    let mut player = host.instantiate::<Player>().unwrap();
    let mut state = player.save();
    for number in 2..20 {
        player.restore(state.set("file", disk.write("n", &number.to_string())));
        assert_eq!(level(&mut player), number as f32);
    }
    player.set_property("file", 0, disk.path("other")).run(1);
    assert_eq!(player.notified("file"), Some(disk.path("n")));
}

#[test]
fn restoring_files_while_the_plugin_runs_makes_no_heap_call_there() {
    let disk = Disk::new();
    let mut player = disk.player();
    player
        .set_worker(WorkerMode::Threaded)
        .run_while(8, |state| {
            let mut wanted = state.save();
            for number in 0..200 {
                let text = number.to_string();
                wanted.clear().set("file", disk.write(&text, &text));
                state.restore(&wanted);
                assert_eq!(state.save(), wanted);
            }
        });
    assert_eq!(level(&mut player), 199.0);
}

#[test]
fn the_plugin_can_show_why_a_file_failed() {
    #[derive(Debug, Plugin)]
    #[plugin(uri = "urn:test:status", presets = [
        preset!("Second", Status { file: "assets/2", gain: 0.5 }),
        preset!("Plain", Status {}),
    ])]
    struct Status {
        #[property(default = "assets/1")]
        file: File<Level>,
        #[property(range = 0.0..=1.0, default = 1.0)]
        gain: Property<f32>,
        #[property]
        status: PropertyOut<String>,
        #[port]
        out: AudioOut,
    }

    impl Process for Status {
        fn run(&mut self, io: Io<Self>) {
            self.status.set(self.file.error().unwrap_or("fine"));
            let level = self.file.get().map_or(-1.0, |level| level.0[0]);
            io.out.fill(level * self.gain.get());
        }
    }

    let disk = Disk::new();
    disk.write("bundle/assets/2", "6");
    let mut plugin = disk.host().instantiate::<Status>().unwrap();
    plugin.set_worker(WorkerMode::Immediate);
    plugin
        .set_property("file", 0, disk.write("bad", "loud"))
        .run(1);
    assert_eq!(plugin.notified("status"), Some("invalid float literal"));

    assert_eq!(level(plugin.load_preset("Second")), 3.0);
    assert_eq!(plugin.notified("status"), Some("fine"));
    assert_eq!(level(plugin.load_preset("Plain")), 1.0);
    assert_eq!(level(plugin.set_property("file", 0, "assets/2")), 6.0);
}

/// 16 MB.
struct Table([f32; 4 << 20]);

impl Load for Table {
    fn load(_: &Path, _: &Host) -> Result<Self, Error> {
        Ok(Self([0.5; _]))
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:wavetable")]
struct Wavetable {
    #[port]
    first: ControlOut<f32>,
    #[property(default = "table")]
    table: File<Table>,
}

impl Process for Wavetable {
    fn run(&mut self, _: Io<Self>) {
        self.first.set(self.table.get().map_or(0.0, |it| it.0[0]));
    }
}

#[test]
fn a_file_may_load_as_a_value_that_is_larger_than_the_stack() {
    assert_eq!(Instance::new::<Wavetable>().run(8).get("first"), 0.5);
}
