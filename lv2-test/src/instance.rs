//! A plugin under test.

use std::fmt;
use std::sync::Arc;

use lv2_core::Process;

use crate::description::{Description, Kind, PortInfo};
use crate::ports::Ports;
use crate::raw::Raw;
use crate::services::Services;
use crate::watch::{ALLOCATOR, Calls, watch};
use crate::{Fault, TestHost, ToControl};

/// A running plugin, with a buffer for each port. Controls start at their defaults, and other
/// optional ports start unconnected.
///
/// Each method panics if the port that it names is missing or of another kind.
pub struct Instance {
    // The plugin is cleaned up before what it points to.
    pub(crate) raw: Raw,
    pub(crate) ports: Ports,
    pub(crate) services: Arc<Services>,
    pub(crate) description: Arc<Description>,
    pub(crate) bundle: std::path::PathBuf,
}

// SAFETY: lv2core ties no function to one thread, and all that the pointers lead to moves along.
unsafe impl Send for Instance {}

impl Instance {
    /// Loads a plugin in the default [`TestHost`].
    ///
    /// # Panics
    /// If the plugin refuses to start.
    #[track_caller]
    pub fn new<P: Process>() -> Self {
        match TestHost::new().instantiate::<P>() {
            Ok(instance) => instance,
            Err(error) => panic!("{error}"),
        }
    }

    /// Sets a control input, to a value that need not be in range.
    #[track_caller]
    pub fn set<K>(&mut self, port: &str, value: impl ToControl<K>) -> &mut Self {
        let is = |it: &PortInfo| it.kind == Kind::Control && it.is_input;
        self.ports.connect(port, "a control input", is).memory[0] = value.to_float();
        self
    }

    /// The value of a control port. That of an output is NaN until the plugin has run.
    #[track_caller]
    pub fn get(&self, port: &str) -> f32 {
        let is = |it: &PortInfo| it.kind == Kind::Control;
        let index = self.ports.find_as(port, "a control port", is);
        self.ports.owner(index).memory[0]
    }

    /// Queues samples for an audio or CV input, and connects it. Runs use them up, then get the
    /// port's default, which for audio is silence.
    #[track_caller]
    pub fn write(&mut self, port: &str, samples: &[f32]) -> &mut Self {
        let is = |it: &PortInfo| it.kind == Kind::Signal && it.is_input;
        let port = self.ports.connect(port, "an audio or CV input", is);
        port.queued.extend(samples);
        self
    }

    /// What an audio or CV output held after the last run. Unwritten samples are NaN.
    #[track_caller]
    pub fn read(&self, port: &str) -> &[f32] {
        let is = |it: &PortInfo| it.kind == Kind::Signal && !it.is_input;
        let index = self.ports.find_as(port, "an audio or CV output", is);
        self.ports.samples(index)
    }

    /// Connects a port, or gives it a null pointer.
    #[track_caller]
    pub fn set_connected(&mut self, port: &str, is_connected: bool) -> &mut Self {
        let index = self.ports.find(port);
        self.ports.all[index].is_connected = is_connected;
        self
    }

    /// Connects a port to the buffer of another of its kind, as hosts do to process in place.
    #[track_caller]
    pub fn share_buffer(&mut self, port: &str, other: &str) -> &mut Self {
        let index = self.ports.find(port);
        let (kind, what) = (self.ports.all[index].info.kind, format!("like `{port}`"));
        self.ports.all[index].owner = self.ports.find_as(other, &what, |it| it.kind == kind);
        self.set_connected(port, true)
    }

    /// Runs one block.
    ///
    /// # Panics
    /// On a [`Fault`], with the backtrace of the first heap call.
    #[track_caller]
    pub fn run(&mut self, frames: usize) -> &mut Self {
        match self.judge(frames) {
            Ok(()) => self,
            Err((fault, None)) => panic!("{fault}"),
            Err((fault, Some(calls))) => panic!("{fault}\n  {}", calls.backtrace().join("\n  ")),
        }
    }

    /// Runs one block, and returns what went wrong in it.
    pub fn try_run(&mut self, frames: usize) -> Result<(), Fault> {
        self.judge(frames).map_err(|(fault, _)| fault)
    }

    /// Runs one block from the audio and CV inputs to the outputs, each in index order. Optional
    /// ports take no part.
    ///
    /// # Panics
    /// If the plugin has other numbers of them, the inputs differ in length, or on a [`Fault`].
    #[track_caller]
    pub fn process<const IN: usize, const OUT: usize>(
        &mut self,
        inputs: [&[f32]; IN],
    ) -> [Vec<f32>; OUT] {
        let (ins, outs) = (self.ports.signals(true), self.ports.signals(false));
        assert_eq!(
            (ins.len(), outs.len()),
            (IN, OUT),
            "the plugin's signal inputs and outputs, and the test's"
        );
        let frames = inputs
            .first()
            .expect("with no input, use `run` and `read`")
            .len();
        assert!(
            inputs.iter().all(|input| input.len() == frames),
            "the inputs differ in length"
        );
        for (index, input) in ins.into_iter().zip(inputs) {
            self.ports.all[index].queued = input.to_vec().into();
        }
        self.run(frames);
        std::array::from_fn(|output| self.ports.samples(outs[output]).to_vec())
    }

    /// Deactivates the plugin and activates it again, after which it must sound as new.
    #[track_caller]
    pub fn restart(&mut self) -> &mut Self {
        self.wait_for_work();
        self.raw.set_active(false);
        self.raw.set_active(true);
        self
    }

    fn judge(&mut self, frames: usize) -> Result<(), (Fault, Option<Calls>)> {
        let logged = self.services.log.len();
        let mut calls = self.cycle(frames).into_iter();
        let heap = calls.find(|it| it.function == ALLOCATOR);
        let lines = self.services.log.since(logged);
        let has_logged_panic = lines.iter().any(|it| it.1.contains("run` panicked"));
        match heap {
            _ if has_logged_panic => Err((Fault::Panicked, None)),
            Some(calls) if calls.is_of_panic => Err((Fault::Panicked, None)),
            Some(calls) => Err((Fault::HeapCalls(calls.count), Some(calls))),
            None => Ok(()),
        }
    }

    pub(crate) fn cycle(&mut self, frames: usize) -> Vec<Calls> {
        let length = frames.try_into().expect("a block has under 2^32 frames");
        let buffers = self.ports.prepare(frames);
        // SAFETY: `prepare` made each buffer for its port and for this length.
        let calls = watch(|| unsafe {
            self.raw.run(&buffers, length);
            self.services.worker.end_run();
        });
        self.ports.finish();
        self.services
            .changes
            .take(|index, value| self.ports.all[index].memory[0] = value);
        self.services.worker.after_run();
        calls
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        // The plugin's own `work` can get hold of the instance, and then is still using it.
        if !self.services.worker.join() {
            self.raw.is_leaked = true;
            std::mem::forget(self.services.clone());
        }
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let symbols: Vec<_> = self.description.ports.iter().map(|it| &it.symbol).collect();
        let mut fields = formatter.debug_struct("Instance");
        fields.field("ports", &symbols).finish_non_exhaustive()
    }
}
