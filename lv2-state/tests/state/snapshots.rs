//! Saving and restoring while the plugin runs.

use lv2_sdk::prelude::*;
use lv2_test::Instance;

/// Between cycles all its numbers agree. During one they do not.
#[derive(Plugin)]
#[plugin(uri = "urn:test:counter")]
struct Counter {
    #[state]
    first: State<i64>,
    #[state]
    many: State<[i64; 32]>,
    /// It changes seldom, so it is often stale in the buffer that is being filled.
    #[state]
    sevens: State<i64>,
    #[state]
    last: State<i64>,
}

impl Process for Counter {
    fn run(&mut self, _: Io<Self>) {
        let count = *self.first;
        assert_eq!(
            (self.many[31], *self.sevens, *self.last),
            (count, count / 7, count)
        );
        *self.first.get_mut() += 1;
        self.many.get_mut().fill(count + 1);
        if (count + 1) % 7 == 0 {
            *self.sevens.get_mut() += 1;
        }
        *self.last.get_mut() += 1;
    }
}

#[track_caller]
fn count_of(state: &lv2_test::SavedState) -> i64 {
    let count = state.get("first").unwrap();
    assert_eq!(state.get("many"), Some([count; 32]));
    assert_eq!(
        (state.get("sevens"), state.get("last")),
        (Some(count / 7), Some(count))
    );
    count
}

#[test]
fn a_thread_that_saves_without_pause_sees_only_consistent_snapshots() {
    Instance::new::<Counter>().run_while(16, |state| {
        let (mut latest, mut different) = (0, 0);
        while different < 100 {
            let count = count_of(&state.save());
            assert!(count >= latest, "a save went back in time");
            different += usize::from(count > latest);
            latest = count;
        }
    });
}

#[test]
fn a_restore_during_run_changes_every_field_in_one_cycle() {
    Instance::new::<Counter>().run_while(16, |state| {
        let mut wanted = state.save();
        for round in 1..=100_i64 {
            let start = round << 32;
            wanted
                .set("first", start)
                .set("many", [start; 32])
                .set("sevens", start / 7)
                .set("last", start);
            state.restore(&wanted);
            loop {
                let count = count_of(&state.save());
                assert_eq!(count >> 32, round, "a save missed the restore before it");
                if count > start || round % 4 != 0 {
                    break;
                }
            }
        }
    });
}
