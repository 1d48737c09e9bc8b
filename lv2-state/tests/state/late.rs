//! Edits that the plugin makes outside `run`.

use std::sync::Arc;

use lv2_sdk::prelude::*;
use lv2_sdk::state::StateChanged;
use lv2_test::{Instance, WorkerMode};

#[derive(Default)]
struct Baker;

impl Work for Baker {
    type Job = ();
    type Reply = Arc<Vec<f32>>;

    fn work(&mut self, (): (), _: &Host) -> Option<Self::Reply> {
        Some(Arc::new(vec![1.0; 3]))
    }
}

#[derive(Ports)]
struct Counts {
    #[state]
    starts: State<i32>,
    #[state]
    stops: State<i32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:late")]
struct Late {
    #[port]
    bake: Control<bool>,
    #[worker]
    baker: Worker<Baker>,
    #[state]
    take: State<Vec<f32>>,
    #[port]
    counts: [Counts; 1],
}

impl Process for Late {
    fn run(&mut self, io: Io<Self>) {
        if self.bake.get() {
            io.baker.schedule(()).unwrap();
        }
    }

    fn end_run(&mut self) {
        if let Some(take) = self.baker.reply() {
            self.take.replace(take).unwrap();
        }
    }

    fn activate(&mut self, _: &Host) {
        *self.counts[0].starts.get_mut() += 1;
    }

    fn deactivate(&mut self, _: &Host) {
        *self.counts[0].stops.get_mut() += 1;
    }
}

#[test]
fn an_edit_in_end_run_is_saved() {
    let mut plugin = Instance::new::<Late>();
    plugin.set_worker(WorkerMode::Immediate).set("bake", true);
    assert_eq!(plugin.run(8).save().get("take"), Some([1.0_f32; 3]));
}

#[test]
fn edits_in_activate_and_deactivate_are_saved_with_no_run() {
    let mut plugin = Instance::new::<Late>();
    for stops in 0..5 {
        let saved = plugin.save();
        let counts = ["counts[0].starts", "counts[0].stops"].map(|key| saved.get(key));
        assert_eq!(counts, [Some(stops + 1), Some(stops)]);
        plugin.restart();
    }
    assert_eq!(plugin.run(8).received::<StateChanged>("notify").len(), 1);
}
