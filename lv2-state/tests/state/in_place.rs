//! Values that `run` changes through atomics, and fields that it swaps.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

fn steps() -> Serde<Vec<AtomicU32>> {
    Serde((0..2000).map(|_| AtomicU32::new(0)).collect())
}

/// After each cycle all its steps are equal.
#[derive(Plugin)]
#[plugin(uri = "urn:test:counter")]
struct Counter {
    #[state(default = steps)]
    steps: State<Serde<Vec<AtomicU32>>>,
}

impl Process for Counter {
    fn run(&mut self, _: Io<Self>) {
        let next = (self.steps[0].load(Relaxed) + 1) % 1000;
        self.steps.iter().for_each(|step| step.store(next, Relaxed));
    }
}

fn saved_steps(saved: &lv2_test::SavedState) -> Vec<u32> {
    saved.get::<Serde<_>>("steps").unwrap().0
}

#[test]
fn the_edits_are_saved_and_do_not_reach_the_default() {
    let mut plugin = Instance::new::<Counter>();
    for _ in 0..2 {
        let mut saved = plugin.run(1).run(1).save();
        assert_eq!(saved_steps(&saved), [2; 2000]);
        assert_eq!(
            saved_steps(&plugin.restore(saved.clear()).save()),
            [0; 2000]
        );
    }
}

#[test]
fn data_of_a_later_version_is_kept_only_until_the_first_edit() {
    let mut plugin = Instance::new::<Counter>();
    let mut later = plugin.save();
    later
        .set("steps", "new")
        .set("urn:test:counter#steps-version", 2);
    assert_eq!(plugin.restore(&later).save(), later);
    assert_eq!(saved_steps(&plugin.run(1).save()), [1; 2000]);
}

#[test]
fn a_save_has_the_edits_of_whole_cycles() {
    let mut plugin = Instance::new::<Counter>();
    plugin.run_while(1, |state| {
        for _ in 0..100 {
            let steps = saved_steps(&state.save());
            assert_eq!(steps, [steps[0]; 2000]);
        }
    });
    assert_eq!(plugin.log(), [""; 0]);
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:comparer")]
struct Comparer {
    #[port]
    swap: Control<bool>,
    #[state]
    sides: [State<Vec<f32>>; 2],
}

impl Process for Comparer {
    fn run(&mut self, _: Io<Self>) {
        if self.swap.get() {
            self.sides.swap(0, 1);
        }
    }
}

#[test]
fn swapping_frees_nothing_in_run_even_without_a_worker() {
    let host = TestHost::new().without_feature("http://lv2plug.in/ns/ext/worker#schedule");
    let mut plugin = host.instantiate::<Comparer>().unwrap();
    let mut state = plugin.save();
    state.set("sides[0]", [1.0_f32]).set("sides[1]", [2.0_f32]);
    for round in 0..100 {
        plugin
            .restore(&state)
            .run(8)
            .restore(&state)
            .set("swap", true);
        for _ in 0..2 * round + 1 {
            plugin.run(8);
        }
        let saved = plugin.set("swap", false).run(8).save();
        assert_eq!(saved.get("sides[0]"), Some([2.0_f32]));
    }
}
