//! Work that the host does inside a `run` that flushes denormals.

use std::hint::black_box;

use lv2_sdk::prelude::*;
use lv2_test::{TestHost, WorkerMode};

fn keeps_denormals() -> bool {
    black_box(black_box(f32::MIN_POSITIVE) * 0.5).to_bits() != 0
}

#[derive(Default)]
struct Probe;

impl Work for Probe {
    type Job = ();
    type Reply = bool;

    fn work(&mut self, (): (), _: &Host) -> Option<bool> {
        Some(keeps_denormals())
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:flushing", flush_denormals)]
struct Flushing {
    #[port]
    in_work: ControlOut<bool>,
    #[port]
    after_work: ControlOut<bool>,
    #[worker]
    probe: Worker<Probe>,
}

impl Process for Flushing {
    fn run(&mut self, io: Io<Self>) {
        io.probe.schedule(()).unwrap();
        self.in_work.set(self.probe.reply().unwrap());
        self.after_work.set(keeps_denormals());
    }
}

#[test]
fn work_keeps_denormals_and_run_goes_on_flushing() {
    let mut plugin = TestHost::new().instantiate::<Flushing>().unwrap();
    plugin.set_worker(WorkerMode::Immediate).run(1);
    assert_eq!(
        ["in_work", "after_work"].map(|it| plugin.get(it)),
        [1.0, 0.0]
    );
}
