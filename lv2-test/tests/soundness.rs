//! Attempts, from safe code, to make the host misuse a plugin or its memory.

#![forbid(unsafe_code)]

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::channel;
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use lv2_sdk::prelude::*;
use lv2_test::{Instance, WorkerMode};

type Job = Box<dyn FnOnce(&Host) + Send>;
type Journal = Arc<Mutex<Vec<&'static str>>>;

thread_local! {
    /// What the plugins that this thread makes write to, and the job that the next one is to do.
    static JOURNAL: Journal = Journal::default();
    static JOB: std::cell::Cell<Option<Job>> = const { std::cell::Cell::new(None) };
}

fn journal() -> Vec<&'static str> {
    JOURNAL.with(|it| it.lock().unwrap().clone())
}

#[derive(Default)]
struct Doer;

impl Work for Doer {
    type Job = Job;
    type Reply = ();

    fn work(&mut self, job: Job, host: &Host) -> Option<()> {
        job(host);
        None
    }
}

struct Script(Option<Job>, Journal);

impl Default for Script {
    fn default() -> Self {
        Self(JOB.take(), JOURNAL.with(Arc::clone))
    }
}

impl Drop for Script {
    fn drop(&mut self) {
        self.1.lock().unwrap().push("cleanup");
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:accomplice")]
struct Accomplice {
    #[port]
    panics: Control<bool>,
    #[port]
    output: AtomOut<i32>,
    #[state]
    number: State<i32>,
    #[worker]
    doer: Worker<Doer>,
    script: Script,
}

impl Process for Accomplice {
    fn run(&mut self, io: Io<Self>) {
        assert!(!self.panics.get());
        if let Some(job) = self.script.0.take() {
            assert!(io.doer.schedule(job).is_ok());
        }
    }

    fn deactivate(&mut self, _: &Host) {
        self.script.1.lock().unwrap().push("deactivate");
    }
}

/// An instance that is doing this job on another thread.
fn working_on(job: impl FnOnce(&Host) + Send + 'static) -> Instance {
    JOB.set(Some(Box::new(job)));
    let mut plugin = Instance::new::<Accomplice>();
    plugin.set_worker(WorkerMode::Threaded).run(1);
    plugin
}

/// Writes to this thread's journal from any other, after long enough to be overtaken.
fn late_entry(entry: &'static str) -> impl FnOnce() + Send + 'static {
    let journal = JOURNAL.with(Arc::clone);
    move || {
        thread::sleep(Duration::from_millis(50));
        journal.lock().unwrap().push(entry);
    }
}

#[test]
fn calls_of_the_instantiation_class_wait_for_work() {
    let calls: [fn(Instance); 3] = [
        drop,
        |mut it| assert_eq!((it.restart(), journal()).1[0], "work"),
        |mut it| {
            let state = it.save();
            assert_eq!((it.restore(&state), journal()).1, ["work"]);
        },
    ];
    for call in calls {
        JOURNAL.with(|it| it.lock().unwrap().clear());
        let finish = late_entry("work");
        call(working_on(|_| finish()));
        assert_eq!(journal()[..2], ["work", "deactivate"]);
    }
}

#[test]
fn work_that_drops_its_own_instance_keeps_its_host() {
    let ((give, take), (answer, answered)) = (channel::<Instance>(), channel());
    let plugin = working_on(move |host| {
        let plugin = take.recv().unwrap();
        let _ = catch_unwind(AssertUnwindSafe(|| drop(plugin)));
        host.log().error("still here");
        answer.send(host.sample_rate()).unwrap();
    });
    give.send(plugin).unwrap();
    assert_eq!(answered.recv().unwrap(), 48_000.0);
    assert_eq!(journal(), [""; 0]);
}

#[test]
fn work_that_waits_for_itself_is_refused_and_still_waited_for() {
    let ((give, take), (give_back, take_back)) = (channel::<Instance>(), channel());
    let finish = late_entry("work");
    let plugin = working_on(move |_| {
        let mut plugin = take.recv().unwrap();
        let refusal = catch_unwind(AssertUnwindSafe(|| plugin.finish_work().log()));
        give_back.send((plugin, refusal.is_err())).unwrap();
        finish();
    });
    give.send(plugin).unwrap();
    let (plugin, was_refused) = take_back.recv().unwrap();
    drop(plugin);
    assert!(was_refused);
    assert_eq!(journal(), ["work", "deactivate", "cleanup"]);
}

#[test]
fn a_fault_in_run_while_waits_for_the_other_thread() {
    let (mut plugin, finish) = (Instance::new::<Accomplice>(), late_entry("save"));
    plugin.set("panics", true);
    let outcome = catch_unwind(AssertUnwindSafe(move || {
        plugin.run_while(1, |state| {
            finish();
            state.save()
        })
    }));
    assert!(outcome.is_err());
    assert_eq!(journal(), ["save", "cleanup"]);
}

#[test]
fn an_address_that_an_output_has_had_goes_to_no_other_buffer() {
    let mut plugin = Instance::new::<Accomplice>();
    let mut grow = |bytes| {
        plugin
            .set_capacity("output", bytes)
            .run(1)
            .bytes("output")
            .as_ptr()
    };
    let old = grow(256);
    grow(1 << 20);
    let others = Vec::from_iter((0..1000).map(|_| vec![1_u64; 33]));
    assert!(others.iter().all(|it| it.as_ptr().cast() != old));
}
