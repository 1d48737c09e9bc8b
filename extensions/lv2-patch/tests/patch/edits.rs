//! Properties that the plugin changes outside `run`, or swaps.

use std::path::Path;

use lv2_sdk::prelude::*;
use lv2_test::Instance;

struct Nothing;

impl Load for Nothing {
    fn load(_: &Path, _: &Host) -> Result<Self, Error> {
        Ok(Self)
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:editor")]
struct Editor {
    #[port]
    swap: Control<bool>,
    #[property(capacity = 8)]
    short: Property<String>,
    #[property]
    long: Property<String>,
    #[property]
    cycles: Property<i32>,
    #[property]
    stops: Property<i32>,
    #[property]
    file: File<Nothing>,
}

impl Process for Editor {
    fn run(&mut self, _: Io<Self>) {
        if self.swap.get() {
            std::mem::swap(&mut self.short, &mut self.long);
        }
    }

    fn end_run(&mut self) {
        self.cycles.set(self.cycles.get() + 1);
    }

    fn deactivate(&mut self, _: &Host) {
        self.stops.set(7);
        self.file.set(Path::new("/last.wav"));
    }
}

#[test]
fn edits_in_end_run_and_deactivate_are_saved() {
    let mut plugin = Instance::new::<Editor>();
    assert_eq!(plugin.run(8).run(8).save().get("cycles"), Some(2));
    let saved = plugin.restart().save();
    assert_eq!(
        (saved.get("stops"), saved.get("file")),
        (Some(7), Some(Path::new("/last.wav")))
    );
    assert_eq!(plugin.run(8).notified("stops"), Some(7));
}

#[test]
fn texts_of_two_capacities_are_swapped_whole_with_no_heap_call() {
    let mut plugin = Instance::new::<Editor>();
    plugin
        .set_property("long", 0, "more than eight bytes")
        .run(8);
    plugin.set("swap", true).run(8).set("swap", false);
    let saved = plugin
        .set_property("long", 0, "and a long one again")
        .run(8)
        .save();
    let texts = ["short", "long"].map(|key| saved.get(key));
    assert_eq!(
        texts,
        [Some("more than eight bytes"), Some("and a long one again")]
    );
}
