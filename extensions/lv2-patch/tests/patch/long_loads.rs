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
    #[property]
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
