//! Values that own memory, and files that the plugin makes.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Weak};

use lv2_sdk::prelude::*;
use lv2_sdk::state::make_path;
use lv2_test::{Instance, TestHost, WorkerMode};

#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
struct Table {
    rows: BTreeMap<(u8, u8), f64>,
    total: u128,
}

#[derive(Default)]
struct Builder(Vec<Weak<Serde<Table>>>);

impl Work for Builder {
    type Job = i32;
    /// With it, how many earlier tables are still in memory.
    type Reply = (Arc<Serde<Table>>, usize);

    fn work(&mut self, size: i32, _: &Host) -> Option<Self::Reply> {
        let alive = self.0.iter().filter(|it| it.strong_count() > 0).count();
        let table = Arc::new(Serde(table(size)));
        self.0.push(Arc::downgrade(&table));
        Some((table, alive))
    }
}

fn table(size: i32) -> Table {
    let rows = (0..size as u8).map(|row| ((row, 0), 1e-300 / f64::from(row)));
    Table {
        rows: rows.collect(),
        total: u128::MAX,
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:tables")]
struct Tables {
    #[port]
    sizes: AtomIn<i32>,
    #[port]
    rows: ControlOut<i32>,
    #[port]
    alive: ControlOut<i32>,
    #[worker]
    builder: Worker<Builder>,
    #[state]
    table: State<Serde<Table>>,
}

impl Process for Tables {
    fn run(&mut self, io: Io<Self>) {
        for (_, size) in io.sizes {
            io.builder.schedule(size).unwrap();
        }
        if let Some((table, alive)) = self.builder.reply() {
            self.table.replace(table).unwrap();
            self.alive.set(alive as i32);
        }
        self.rows.set(self.table.rows.len() as i32);
    }
}

#[test]
fn a_replaced_value_is_saved_and_old_ones_are_freed_elsewhere() {
    let mut plugin = Instance::new::<Tables>();
    plugin.set_worker(WorkerMode::Immediate);
    for size in 1..60 {
        plugin.send("sizes", 0, size).run(8);
        if size % 3 == 0 {
            assert_eq!(plugin.save().get("table"), Some(Serde(table(size))));
        }
        assert!(plugin.get("alive") <= 4.0);
    }
    let mut other = Instance::new::<Tables>();
    assert_eq!(other.restore(&plugin.save()).run(8).get("rows"), 59.0);
}

#[test]
fn a_serde_value_is_stored_as_cbor_and_broken_cbor_is_reported() {
    let mut plugin = Instance::new::<Tables>();
    let mut state = plugin.save();
    assert_eq!(
        state.get("table"),
        Some(&b"\xA2\x64rows\xA0\x65total\x00"[..])
    );
    plugin
        .restore(state.set("table", &b"\xA2\x64ro"[..]))
        .run(8);
    assert!(plugin.log()[0].contains("`table` takes its default"));
}

#[derive(Default)]
struct Tape;

impl Work for Tape {
    type Job = ();
    type Reply = Arc<PathBuf>;

    fn work(&mut self, (): (), host: &Host) -> Option<Arc<PathBuf>> {
        assert!(make_path(host, "../outside").is_err());
        let path = make_path(host, "takes/1.txt")
            .map_err(|error| host.log().error(error))
            .ok()?;
        std::fs::write(&path, "a take").unwrap();
        Some(path.into())
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:recorder")]
struct Recorder {
    #[worker]
    tape: Worker<Tape>,
    #[state]
    take: State<PathBuf>,
}

impl Process for Recorder {
    fn run(&mut self, io: Io<Self>) {
        if self.take.restored() {
            io.tape.schedule(()).unwrap();
        }
        if let Some(path) = self.tape.reply() {
            self.take.replace(path).unwrap();
        }
    }
}

#[test]
fn a_file_that_the_plugin_makes_lies_in_the_project() {
    let project = tempfile::tempdir().unwrap();
    let host = TestHost::new().project(project.path());
    let saved = host.instantiate::<Recorder>().unwrap().run(8).run(8).save();
    assert_eq!(saved.get("take"), Some(PathBuf::from("takes/1.txt")));
    assert_eq!(
        std::fs::read(project.path().join("takes/1.txt")).unwrap(),
        b"a take"
    );

    let log = Instance::new::<Recorder>().run(8).log();
    assert!(log[0].contains("state#makePath"), "{log:?}");
}
