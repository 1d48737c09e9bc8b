//! What editors and dialogs are told of a file.

use std::path::Path;

use lv2_sdk::patch::{__FileStatus as Status, __FileStatusReader, __file_extensions};
use lv2_sdk::patch::{Message, Method};
use lv2_sdk::prelude::*;
use lv2_sdk::urid::Urids;
use lv2_test::{Instance, WorkerMode};

/// Loads only a file that is named `good`.
struct Named;

impl Load for Named {
    fn load(path: &Path, _: &Host) -> Result<Self, Error> {
        match path.file_name().unwrap().to_str().unwrap() {
            "good" => Ok(Self),
            "long" => Err("é".repeat(10_000).into()),
            _ => Err("no\0good".into()),
        }
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:pair")]
struct Pair {
    #[property(default = "good", file_types = "wav,tar.gz,ir")]
    first: File<Named>,
    #[property]
    second: File<Named>,
}

impl Process for Pair {
    fn run(&mut self, _: Io<Self>) {}
}

/// Runs once, and returns the statuses that were sent.
fn statuses(plugin: &mut Instance) -> Vec<(&'static str, Status<'_>)> {
    let plugin = &*plugin.run(8);
    let reader = __FileStatusReader::map(plugin.urids().as_map()).unwrap();
    let atoms = plugin.received::<Atom>("notify").into_iter();
    let name = |key| match key == plugin.property_urid("first") {
        true => "first",
        false => "second",
    };
    let statuses = atoms.filter_map(|(_, atom)| reader.read(atom));
    statuses.map(|(key, status)| (name(key), status)).collect()
}

fn open_editor(plugin: &mut Instance) -> &mut Instance {
    let reader = __FileStatusReader::map(plugin.urids().as_map()).unwrap();
    let (property, accept) = (None, Some(reader.accept()));
    plugin.send("control", 0, Message::new(Method::Get { property, accept }))
}

#[test]
fn each_change_of_status_is_sent_once() {
    let mut plugin = Instance::new::<Pair>();
    open_editor(&mut plugin).run(8);
    assert_eq!(statuses(plugin.set_worker(WorkerMode::Paused)), []);
    let cut = "é".repeat(256);
    for (file, status) in [
        ("/good", Status::Loaded),
        ("/bad", Status::Failed("no")),
        ("/long", Status::Failed(&cut)),
        ("", Status::Empty),
    ] {
        plugin.set_property("second", 0, Path::new(file));
        assert_eq!(statuses(&mut plugin), [("second", Status::Loading)]);
        assert_eq!(statuses(&mut plugin), []);
        assert_eq!(statuses(plugin.finish_work()), [("second", status)]);
    }
}

#[test]
fn an_editor_that_opens_is_told_every_status_and_nobody_else_is() {
    let mut plugin = Instance::new::<Pair>();
    let mut state = plugin.save();
    plugin.restore(state.set("second", Path::new("/bad")));
    let failed = ("second", Status::Failed("no"));
    let (property, accept) = (None, None);
    plugin.send("control", 0, Message::new(Method::Get { property, accept }));
    assert_eq!(statuses(&mut plugin), []);
    assert_eq!(
        statuses(open_editor(&mut plugin)),
        [("first", Status::Loaded), failed]
    );
}

#[test]
fn a_dialog_gets_the_extensions_without_the_folders_of_mod() {
    let [first, second] = [
        lv2_sdk::field!(Pair.first).entry(),
        lv2_sdk::field!(Pair.second).entry(),
    ];
    assert!(__file_extensions(first).eq(["wav", "tar.gz"]));
    assert_eq!(__file_extensions(second).count(), 0);
    let stated = first.stated("http://moddevices.com/ns/mod#fileTypes");
    assert_eq!(stated, Some(Value::Text("wav,tar.gz,ir")));
}
