//! A UI as a host drives it, through its C descriptor.

mod cleanup;
mod feeds;
mod host;
mod life;
mod panics;
mod properties;
mod protocol;
mod traffic;

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::atomic::AtomicU32;

use lv2_sdk::prelude::*;
use lv2_sdk::ui::{Protocol, Remote, Shared, Status, Ui, UiHost, View, Widget, export_ui};

use crate::host::Host;
use crate::panics::reach;

const URI: &str = "urn:example:mixer";

#[derive(Choice, Debug, PartialEq)]
enum Mode {
    Soft,
    Hard,
}

#[derive(AtomObject, Debug, PartialEq)]
#[atom(uri = "urn:example:Trace")]
struct Trace<'a> {
    samples: &'a [f32],
}

#[derive(Plugin)]
#[plugin(uri = URI)]
struct Mixer {
    #[port(range = -60.0..=12.0, default = -6.0)]
    gains: [Control<f32>; 2],
    #[port]
    mode: Control<Mode>,
    #[port(range = 0.0..=0.5, default = 0.25, sample_rate)]
    cutoff: Option<Control<f32>>,
    #[port]
    level: ControlOut<i32>,
    #[port]
    audio: Mono,
    #[port]
    commands: AtomIn<i32>,
    #[port]
    traces: AtomOut<Trace<'static>>,
    #[port]
    word: protocol::WordPort,
    #[host]
    counts: Shared<[AtomicU32; 2]>,
}

impl Process for Mixer {
    fn run(&mut self, _: Io<Self>) {
        self.counts[1].fetch_add(1, std::sync::atomic::Ordering::Relaxed);
    }
}

type Job = Box<dyn FnOnce(&UiHost<Mixer>) -> Result<(), Error>>;

thread_local! {
    /// What the probe does in its next `new` or `idle`.
    static JOB: RefCell<Option<Job>> = const { RefCell::new(None) };
    static DROPS: Cell<usize> = const { Cell::new(0) };
    static CHANGES: Cell<usize> = const { Cell::new(0) };
}

#[derive(Ui)]
#[ui(plugin = Mixer, protocols = [Protocol::PEAK, protocol::WORD], show_interface)]
struct Probe(Status);

impl View for Probe {
    fn new(host: &UiHost<Mixer>) -> Result<Self, Error> {
        reach("new");
        JOB.take().map_or(Ok(()), |job| job(host))?;
        Ok(Self(Status::Open))
    }

    fn widget(&self) -> Result<Widget, Error> {
        reach("widget");
        Ok(Widget::NONE)
    }

    fn changed(&mut self, _: &Remote<Mixer>) {
        reach("changed");
        CHANGES.set(CHANGES.get() + 1);
    }

    fn idle(&mut self, host: &UiHost<Mixer>) -> Result<Status, Error> {
        reach("idle");
        JOB.take().map_or(Ok(()), |job| job(host))?;
        Ok(self.0)
    }

    fn show(&mut self, _: &UiHost<Mixer>) -> Result<(), Error> {
        reach("show");
        self.0 = Status::Open;
        Ok(())
    }

    fn hide(&mut self, _: &UiHost<Mixer>) -> Result<(), Error> {
        reach("hide");
        self.0 = Status::Closed;
        Ok(())
    }

    fn resize(&mut self, _: u32, _: u32) -> Result<(), Error> {
        reach("resize");
        Ok(())
    }
}

impl Drop for Probe {
    fn drop(&mut self) {
        DROPS.set(DROPS.get() + 1);
        reach("drop");
    }
}

/// Gives its parent back as its widget, and asks for peaks that it has not declared.
#[derive(Ui)]
#[ui(plugin = Mixer, uri = "urn:example:plain", fixed_size, required_features = ["urn:example:need"])]
struct Plain(RefCell<Option<Widget>>);

impl View for Plain {
    fn new(host: &UiHost<Mixer>) -> Result<Self, Error> {
        let refusal = host.receiver(lv2_sdk::field!(Mixer.audio)).err().unwrap();
        assert!(refusal.to_string().contains("add it to `#[ui(protocols"));
        let parent = host.parent().ok_or(Error::new("no parent"))?;
        Ok(Self(RefCell::new(Some(Widget::of(&parent)?))))
    }

    fn widget(&self) -> Result<Widget, Error> {
        Ok(self.0.take().unwrap())
    }
}

export_ui!(Probe, Plain, properties::PlayerView, feeds::LooperView);

/// Has the probe run `job` when it is next called, and gives what that returns to the closure.
fn next<T: 'static>(job: impl FnOnce(&UiHost<Mixer>) -> T + 'static) -> impl FnOnce() -> T {
    let kept = Rc::new(Cell::new(None));
    let result = kept.clone();
    JOB.set(Some(Box::new(move |host| {
        result.set(Some(job(host)));
        Ok(())
    })));
    move || kept.take().expect("the job has run")
}

/// An open probe, and what `job` made while it was built.
fn open<T: 'static>(job: impl FnOnce(&UiHost<Mixer>) -> T + 'static) -> (Rc<Host>, T) {
    let (host, made) = (Host::new(), next(job));
    host.open(0, URI, &[]).unwrap();
    (host, made())
}

fn remote(host: &UiHost<Mixer>) -> Remote<Mixer> {
    host.remote().clone()
}
