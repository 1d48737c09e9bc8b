//! Jobs, replies and retired values under every behaviour of a host. The test host fails any heap
//! call in `run`.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost, WorkerMode};

thread_local! {
    /// Each value that a test's plugin makes holds a clone, so the count tells how many are alive.
    static ALIVE: Arc<AtomicUsize> = Arc::default();
}

fn alive() -> usize {
    ALIVE.with(Arc::strong_count) - 1
}

fn drops() -> usize {
    ALIVE.with(|drops| drops.load(SeqCst))
}

struct Token(Vec<i32>, Arc<AtomicUsize>);

impl Drop for Token {
    fn drop(&mut self) {
        self.1.fetch_add(1, SeqCst);
    }
}

impl Default for Token {
    fn default() -> Self {
        Self(vec![0], ALIVE.with(Arc::clone))
    }
}

#[derive(Default)]
struct Square;

impl Work for Square {
    type Job = Token;
    type Reply = Token;

    fn work(&mut self, job: Token, _: &Host) -> Option<Token> {
        assert_ne!(job.0[0], 13, "an unlucky job");
        Some(Token(vec![job.0[0].pow(2)], job.1.clone()))
    }
}

#[derive(Default)]
struct Sum(i32);

impl Work for Sum {
    type Job = i32;
    type Reply = i32;

    fn work(&mut self, job: i32, _: &Host) -> Option<i32> {
        self.0 += job;
        Some(self.0)
    }
}

/// Sends each number to both workers.
#[derive(Plugin)]
#[plugin(uri = "urn:test:workers")]
struct Workers {
    #[port]
    numbers: AtomIn<i32>,
    #[port]
    square: ControlOut<i32>,
    #[port]
    sum: ControlOut<i32>,
    #[port]
    refused: ControlOut<i32>,
    #[worker(capacity = 4)]
    squarer: Worker<Square>,
    #[worker]
    adder: Worker<Sum>,
    stock: [Option<Token>; 8],
    latest: Token,
    counts: (i32, i32),
}

impl Process for Workers {
    fn activate(&mut self, _: &Host) {
        self.stock.fill_with(|| Some(Token::default()));
    }

    fn run(&mut self, io: Io<Self>) {
        for (_, number) in io.numbers {
            let place = self.stock.iter_mut().find(|it| it.is_some()).unwrap();
            let mut job = place.take().unwrap();
            job.0[0] = number;
            if let Err(full) = io.squarer.schedule(job) {
                *place = Some(full.0);
                self.counts.1 += 1;
            }
            io.adder.schedule(number).unwrap();
        }
        while let Some(new) = self.squarer.reply() {
            let old = std::mem::replace(&mut self.latest, new);
            self.squarer.retire(old).unwrap();
        }
        self.square.set(self.latest.0[0]);
        self.sum.set(self.counts.0);
        self.refused.set(self.counts.1);
    }

    fn end_run(&mut self) {
        while let Some(sum) = self.adder.reply() {
            self.counts.0 = sum;
        }
    }
}

fn started(mode: WorkerMode, numbers: &[i32]) -> Instance {
    let mut plugin = Instance::new::<Workers>();
    plugin.set_worker(mode);
    for &number in numbers {
        plugin.send("numbers", 0, number);
    }
    plugin.run(64);
    plugin
}

#[test]
fn an_immediate_reply_is_there_in_the_same_run() {
    let mut plugin = started(WorkerMode::Immediate, &[3, 4]);
    assert_eq!(plugin.get("square"), 16.0);
    assert_eq!(
        plugin.run(64).get("sum"),
        7.0,
        "`end_run` took the other worker's replies"
    );
}

#[test]
fn a_threaded_worker_replies_in_order_and_drops_what_is_retired() {
    let mut plugin = started(WorkerMode::Threaded, &[3, 4, 5]);
    plugin.finish_work().run(64).finish_work().run(64);
    assert_eq!((plugin.get("square"), plugin.get("sum")), (25.0, 12.0));
    assert_eq!(drops(), 6, "three jobs and three old replies");
}

#[test]
fn a_refused_or_lost_call_is_made_again() {
    for mode in [WorkerMode::Refusing, WorkerMode::Dropping] {
        let mut plugin = started(mode, &[6]);
        assert_eq!(plugin.run(48_000).run(64).get("square"), 0.0);
        plugin
            .set_worker(WorkerMode::AfterRun)
            .run(48_000)
            .run(64)
            .run(64);
        assert_eq!(plugin.get("square"), 36.0, "{mode:?}");
    }
}

#[test]
fn a_full_queue_gives_the_job_back() {
    let mut plugin = started(WorkerMode::Paused, &[1, 2, 3, 4, 5, 6]);
    assert_eq!(plugin.get("refused"), 2.0);
    assert_eq!(plugin.finish_work().run(64).get("square"), 16.0);
}

#[test]
fn every_value_is_dropped_wherever_the_host_stops() {
    use WorkerMode::*;
    for mode in [AfterRun, Immediate, Threaded, Paused, Refusing, Dropping] {
        for runs in 0..3 {
            let mut plugin = started(mode, &[1, 2, 3]);
            for _ in 0..runs {
                plugin.run(64);
            }
            assert!(alive() > 0);
            drop(plugin);
            assert_eq!(alive(), 0, "{mode:?} after {runs} more runs");
        }
    }
}

#[test]
fn a_panic_loses_only_its_job() {
    let mut plugin = started(WorkerMode::AfterRun, &[13, 2]);
    assert_eq!(plugin.run(64).get("square"), 4.0);
    assert!(
        plugin.log()[0].contains("an unlucky job"),
        "{:?}",
        plugin.log()
    );
}

#[test]
fn a_host_without_a_worker_is_told_what_is_missing() {
    const SCHEDULE: &str = "http://lv2plug.in/ns/ext/worker#schedule";
    let host = TestHost::new().without_feature(SCHEDULE);
    let error = host.instantiate::<Workers>().err().unwrap();
    assert!(error.to_string().contains(SCHEDULE));
}
