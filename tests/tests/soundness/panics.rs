//! A panic in each piece of the author's code that the SDK calls.

use std::cell::Cell;
use std::panic::{catch_unwind, panic_any};
use std::path::Path;
use std::sync::Arc;

use lv2_sdk::atom::{AtomValue, FromAtom, ReadError, ToAtom, WriteError, Writer, Written};
use lv2_sdk::options::{HostOption, OptionKey};
use lv2_sdk::prelude::*;
use lv2_sdk::urid::HasUri;
use lv2_test::{Instance, TestHost, WorkerMode};

thread_local! {
    /// The places that panic, and how often they have.
    static ARMED: Cell<&'static [&'static str]> = const { Cell::new(&[]) };
    static PANICS: Cell<usize> = const { Cell::new(0) };
}

/// Panics with a payload that panics again when it is dropped.
fn reach(place: &str) {
    struct Payload;
    impl Drop for Payload {
        fn drop(&mut self) {
            panic!("in the payload");
        }
    }
    if ARMED.get().contains(&place) {
        PANICS.set(PANICS.get() + 1);
        panic_any(Payload);
    }
}

macro_rules! bombs {
    ($($name:ident)*) => {$(
        #[derive(Default)]
        struct $name;

        impl Drop for $name {
            fn drop(&mut self) {
                reach(concat!("drop ", stringify!($name)));
            }
        }
    )*};
}

bombs!(Own Labour Job Reply Retired Saved Setting Content);

macro_rules! atoms {
    ($($name:ident)*) => {$(
        impl AtomValue for $name {
            type Urids = ();
        }

        impl ToAtom for $name {
            fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
                reach(concat!("write ", stringify!($name)));
                writer.write(1)
            }
        }

        impl FromAtom<'_> for $name {
            fn from_atom(_: Atom<'_>, (): &()) -> Result<Self, ReadError> {
                reach(concat!("read ", stringify!($name)));
                Ok(Self)
            }
        }
    )*};
}

atoms!(Saved Setting);

impl Work for Labour {
    type Job = Job;
    type Reply = Reply;

    fn work(&mut self, job: Job, _: &Host) -> Option<Reply> {
        drop(job);
        reach("work");
        Some(Reply)
    }
}

impl HasUri for Setting {
    const URI: &str = "urn:test:setting";
}

impl OptionKey for Setting {
    type Value = Self;
}

impl Load for Content {
    fn load(_: &Path, _: &Host) -> Result<Self, Error> {
        reach("load");
        Ok(Self)
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:minefield")]
struct Minefield {
    #[port]
    audio: Mono,
    #[worker]
    workers: [Worker<Labour>; 2],
    #[state]
    saved: [State<Saved>; 2],
    #[property]
    file: File<Content>,
    #[host]
    setting: HostOption<Setting>,
    _own: Own,
    spares: Spares,
}

struct Spares(Vec<Arc<Saved>>);

impl Init for Spares {
    fn init(_: &Host) -> Result<Self, Error> {
        Ok(Self(vec![Arc::default(), Arc::default()]))
    }
}

impl Process for Minefield {
    fn run(&mut self, io: Io<Self>) {
        io.audio.map(|sample| sample + 1.0);
        for (worker, scheduler) in self.workers.iter_mut().zip(io.workers) {
            scheduler.schedule(Job).unwrap();
            worker.retire(Retired).unwrap();
        }
        if let Some(value) = self.spares.0.pop() {
            self.saved[0].replace(value).unwrap();
        }
        reach("run");
    }

    fn end_run(&mut self) {
        reach("end_run");
    }

    fn activate(&mut self, _: &Host) {
        reach("activate");
    }

    fn deactivate(&mut self, _: &Host) {
        reach("deactivate");
    }
}

/// Goes through a plugin's whole life, and returns its last output.
fn live(armed: &'static [&'static str], mode: WorkerMode) -> f32 {
    let state = Instance::new::<Minefield>().save();
    let mut plugin = TestHost::new().instantiate::<Minefield>().unwrap();
    ARMED.set(armed);
    PANICS.set(0);
    plugin.set_worker(mode);
    for _ in 0..3 {
        let _ = plugin.set_option(Setting::URI, 1);
        let _ = plugin.set_property("file", 0, Path::new("/a")).try_run(1);
        let _ = plugin.try_run(1);
        plugin.save();
        plugin.restore(&state).restart();
    }
    // The end comes with work still waiting.
    let _ = plugin.set_worker(WorkerMode::Paused).try_run(1);
    let output = plugin.read("audio_out")[0];
    drop(plugin);
    ARMED.set(&[]);
    assert!(PANICS.get() > 0, "{armed:?} was never reached");
    output
}

#[test]
fn the_bombs_go_off() {
    ARMED.set(&["drop Job"]);
    std::mem::forget(catch_unwind(|| drop(Job)).unwrap_err());
}

#[test]
fn a_panic_in_the_plugins_own_methods_silences_it() {
    for place in [&["run"], &["end_run"], &["activate"], &["deactivate"]] {
        assert_eq!(live(place, WorkerMode::AfterRun), 0.0, "{place:?}");
    }
}

#[test]
fn after_a_panic_anywhere_else_it_plays_on() {
    const PLACES: &[&str] = &[
        "work",
        "load",
        "write Saved",
        "read Saved",
        "read Setting",
        "drop Own",
        "drop Labour",
        "drop Job",
        "drop Reply",
        "drop Retired",
        "drop Saved",
        "drop Setting",
        "drop Content",
    ];
    for place in PLACES.chunks(1) {
        for mode in [WorkerMode::AfterRun, WorkerMode::Immediate] {
            println!("{place:?} {mode:?}");
            assert_eq!(live(place, mode), 1.0);
        }
    }
}

#[test]
fn panics_in_all_that_the_sdk_drops_never_meet() {
    let all = &[
        "drop Labour",
        "drop Job",
        "drop Reply",
        "drop Retired",
        "drop Saved",
        "drop Setting",
    ];
    assert_eq!(live(all, WorkerMode::AfterRun), 1.0);
}
