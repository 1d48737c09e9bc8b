//! One plugin in two releases.

use lv2_sdk::prelude::*;
use lv2_sdk::state::Old;
use lv2_test::Instance;

#[derive(Plugin)]
#[plugin(uri = "urn:test:tuner")]
struct First {
    #[port]
    reset: Control<bool>,
    #[state(default = || 440)]
    pitch: State<i32>,
}

impl Process for First {
    fn run(&mut self, _: Io<Self>) {
        if self.reset.get() {
            *self.pitch.get_mut() = 415;
        }
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:tuner")]
struct Second {
    #[state(version = 2, migrate = from_whole_hertz)]
    pitch: State<f64>,
}

fn from_whole_hertz(old: Old) -> Result<f64, Error> {
    assert_eq!(old.version(), 1);
    let hertz = old.read::<i32>()?;
    assert!(hertz > 0, "a bug in the migration");
    Ok(hertz.into())
}

impl Process for Second {
    fn run(&mut self, _: Io<Self>) {}
}

const VERSION: &str = "urn:test:tuner#pitch-version";

#[test]
fn old_data_is_migrated_and_saved_as_new() {
    let old = Instance::new::<First>().save();
    assert_eq!(old.get::<i32>(VERSION), None);
    let new = Instance::new::<Second>().restore(&old).save();
    assert_eq!((new.get("pitch"), new.get(VERSION)), (Some(440.0), Some(2)));
    assert_eq!(Instance::new::<Second>().restore(&new).save(), new);
}

#[test]
fn newer_data_is_reported_and_kept_until_the_plugin_changes_the_field() {
    let new = Instance::new::<Second>().save();
    let mut plugin = Instance::new::<First>();
    assert_eq!(plugin.restore(&new).run(8).save(), new);
    assert!(plugin.log()[0].contains("it is of version 2, and this plugin knows up to 1"));
    let saved = plugin.set("reset", true).run(8).save();
    assert_eq!(
        (saved.get("pitch"), saved.get::<i32>(VERSION)),
        (Some(415), None)
    );
}

#[test]
fn data_whose_migration_fails_is_kept() {
    let mut old = Instance::new::<First>().save();
    let mut plugin = Instance::new::<Second>();
    assert_eq!(plugin.restore(old.set("pitch", "high")).save(), old);
    assert!(plugin.log()[0].contains("`pitch` takes its default"));
}

#[test]
fn a_panic_in_a_migration_is_reported_and_gives_the_default() {
    let mut old = Instance::new::<First>().save();
    let mut plugin = Instance::new::<Second>();
    assert_eq!(
        plugin.restore(old.set("pitch", 0)).save().get("pitch"),
        Some(0.0)
    );
    assert_eq!(
        plugin.log(),
        ["Second: restoring `pitch` panicked: a bug in the migration"]
    );
}
