//! State fields, through the C interface. The test host fails any heap call in `run`.

mod defaults;
mod format;
mod heap;
mod in_place;
mod large;
mod late;
mod snapshots;
mod values;
mod versions;

use lv2_sdk::prelude::*;
use lv2_sdk::state::StateChanged;
use lv2_test::Instance;

#[derive(Plugin)]
#[plugin(uri = "urn:test:keeper")]
struct Keeper {
    #[port]
    add: AtomIn<i32>,
    #[port]
    shown: ControlOut<i32>,
    #[port]
    shown_at_activate: ControlOut<i32>,
    #[port]
    is_restored: ControlOut<bool>,
    #[state(default = || 7)]
    total: State<i32>,
    #[state]
    name: State<String>,
    #[state]
    pair: [State<i64>; 2],
    at_activate: i32,
}

impl Process for Keeper {
    fn activate(&mut self, _: &Host) {
        self.at_activate = *self.total;
    }

    fn run(&mut self, io: Io<Self>) {
        for (_, number) in io.add {
            match number {
                0 => self.pair.swap(0, 1),
                -1 => panic!("asked to"),
                _ => *self.total.get_mut() += number,
            }
        }
        self.shown.set(*self.total);
        self.shown_at_activate.set(self.at_activate);
        self.is_restored.set(self.total.restored());
    }
}

#[test]
fn what_run_changes_is_saved_and_restored() {
    let mut plugin = Instance::new::<Keeper>();
    assert_eq!(plugin.save().get("total"), Some(7));
    let saved = plugin.send("add", 0, 5).run(8).save();
    assert_eq!(saved.get("urn:test:keeper#total"), Some(12));

    let mut other = Instance::new::<Keeper>();
    other.run(8).restore(&saved).run(8);
    assert_eq!((other.get("shown"), other.get("is_restored")), (12.0, 1.0));
    assert_eq!(other.run(8).get("is_restored"), 0.0);
}

#[test]
fn a_save_straight_after_a_restore_returns_what_was_restored() {
    let mut plugin = Instance::new::<Keeper>();
    let mut state = plugin.save();
    plugin.send("add", 0, 5).run(8);
    for total in 100..110 {
        state.set("total", total).set("name", "Käse");
        assert_eq!(plugin.restore(&state).save(), state);
    }
    assert_eq!(plugin.run(8).save(), state);
    assert_eq!(
        plugin.send("add", 0, 1).run(8).save().get("total"),
        Some(110)
    );
}

#[test]
fn activate_sees_the_restored_state_and_keeps_it() {
    let mut plugin = Instance::new::<Keeper>();
    let mut state = plugin.save();
    plugin.restore(state.set("total", 40)).restart().run(8);
    assert_eq!(plugin.get("shown_at_activate"), 40.0);
    assert_eq!(
        plugin
            .send("add", 0, 2)
            .run(8)
            .restart()
            .save()
            .get("total"),
        Some(42)
    );
}

#[test]
fn a_missing_or_wrong_key_takes_its_default_and_the_rest_load() {
    let mut plugin = Instance::new::<Keeper>();
    let mut state = plugin.send("add", 0, 5).run(8).save();
    state
        .remove("total")
        .set("name", 1.5_f32)
        .set("pair[1]", 9_i64);
    let saved = plugin.restore(&state).run(8).save();
    assert_eq!(plugin.get("shown"), 7.0);
    assert_eq!(
        (saved.get("name"), saved.get("pair[1]")),
        (Some(""), Some(9_i64))
    );
    assert_eq!(
        plugin.log(),
        [
            "Keeper: `name` takes its default, since its saved value cannot be used: the atom is of another type"
        ]
    );
}

#[test]
fn the_host_hears_of_the_plugins_changes_and_not_of_its_own() {
    let mut plugin = Instance::new::<Keeper>();
    let heard = |plugin: &mut Instance| plugin.run(8).received::<StateChanged>("notify").len();
    let state = plugin.save();
    assert_eq!(heard(plugin.restore(&state)), 0);
    assert_eq!(heard(plugin.send("add", 0, 1).send("add", 1, 0)), 1);
    assert_eq!(heard(&mut plugin), 0);
    assert_eq!(
        heard(plugin.send("add", 0, 1).set_capacity("notify", 16)),
        0
    );
    assert_eq!(
        heard(plugin.set_capacity("notify", 256)),
        1,
        "it waits for room"
    );
}

#[test]
fn swapped_fields_are_saved_where_they_now_are() {
    let mut plugin = Instance::new::<Keeper>();
    let mut state = plugin.save();
    plugin.restore(state.set("pair[0]", 1_i64).set("pair[1]", 2_i64));
    let saved = plugin.send("add", 0, 0).run(8).save();
    assert_eq!(
        (saved.get("pair[0]"), saved.get("pair[1]")),
        (Some(2_i64), Some(1_i64))
    );
}

#[test]
fn after_a_panic_the_last_whole_cycle_is_still_saved() {
    let mut plugin = Instance::new::<Keeper>();
    plugin
        .send("add", 0, 1)
        .run(8)
        .send("add", 0, 50)
        .send("add", 1, -1);
    assert!(plugin.try_run(8).is_err());
    assert_eq!(plugin.save().get("total"), Some(8));
}

#[test]
fn a_value_port_of_state_changed_holds_an_object() {
    use lv2_sdk::atom::Payload;

    assert_eq!(
        StateChanged::BUFFER_TYPES,
        ["http://lv2plug.in/ns/ext/atom#Object"]
    );
}
