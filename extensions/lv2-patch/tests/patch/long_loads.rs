//! A load that takes long, beside a worker that streams.

use std::path::Path;
use std::sync::{Condvar, Mutex};
use std::time::Duration;

use lv2_sdk::prelude::*;
use lv2_test::{Instance, WorkerMode};

/// How many chunks have been streamed since the load began, or `None` before that.
static CHUNKS: Mutex<Option<u32>> = Mutex::new(None);
static PROGRESS: Condvar = Condvar::new();

/// Waits for a count. The limit is there only so that a failure is no hang.
fn wait_for(chunks: u32) -> bool {
    let (count, limit) = (CHUNKS.lock().unwrap(), Duration::from_secs(60));
    let waited = PROGRESS.wait_timeout_while(count, limit, |count| *count < Some(chunks));
    !waited.unwrap().1.timed_out()
}

/// Its load ends only after three chunks have been streamed.
struct Slow;

impl Load for Slow {
    fn load(_: &Path, _: &Host) -> Result<Self, Error> {
        *CHUNKS.lock()? = Some(0);
        PROGRESS.notify_all();
        Ok(wait_for(3).then_some(Self).ok_or("the stream starved")?)
    }
}

#[derive(Default)]
struct Stream;

impl Work for Stream {
    type Job = ();
    type Reply = ();

    fn work(&mut self, (): (), _: &Host) -> Option<()> {
        *CHUNKS.lock().unwrap().as_mut()? += 1;
        PROGRESS.notify_all();
        None
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:streamer")]
struct Streamer {
    #[property(own_thread)]
    file: File<Slow>,
    #[worker]
    stream: Worker<Stream>,
    #[port]
    playing: Control<bool>,
    #[port]
    loaded: ControlOut<bool>,
}

impl Process for Streamer {
    fn run(&mut self, io: Io<Self>) {
        if self.playing.get() {
            io.stream.schedule(()).unwrap();
        }
        self.loaded.set(self.file.get().is_some());
    }
}

#[test]
fn a_worker_is_served_while_a_file_loads() {
    let mut plugin = Instance::new::<Streamer>();
    plugin.set_worker(WorkerMode::Threaded);
    plugin.set_property("file", 0, "slow").run(8);
    assert!(wait_for(0));
    for chunk in 1..=3 {
        assert_eq!(plugin.set("playing", true).run(8).get("loaded"), 0.0);
        assert!(wait_for(chunk), "chunk {chunk} waited for the load");
    }
    assert_eq!(plugin.finish_work().run(8).get("loaded"), 1.0);
}

/// The thread that loaded it.
struct LoadedOn(std::thread::ThreadId);

impl Load for LoadedOn {
    fn load(_: &Path, _: &Host) -> Result<Self, Error> {
        Ok(Self(std::thread::current().id()))
    }
}

/// A state field has a worker too, which frees its old values.
#[derive(Plugin)]
#[plugin(uri = "urn:test:turns")]
struct Turns {
    #[property]
    plain: File<LoadedOn>,
    #[property(own_thread)]
    apart: File<LoadedOn>,
    #[state]
    count: State<i32>,
    #[port]
    is_here: [ControlOut<bool>; 2],
}

impl Process for Turns {
    fn run(&mut self, _: Io<Self>) {
        for (file, is_here) in [&self.plain, &self.apart].iter().zip(&mut self.is_here) {
            is_here.set(
                file.get()
                    .is_none_or(|it| it.0 == std::thread::current().id()),
            );
        }
    }
}

#[test]
fn only_a_file_that_asks_for_it_leaves_the_hosts_thread() {
    let mut plugin = Instance::new::<Turns>();
    for file in ["plain", "apart"] {
        plugin.set_property(file, 0, Path::new("/any"));
    }
    plugin.run(8).finish_work().run(8);
    assert_eq!(
        [plugin.get("is_here_1"), plugin.get("is_here_2")],
        [1.0, 0.0]
    );
}
