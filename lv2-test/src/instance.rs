//! A plugin under test.

use std::collections::VecDeque;
use std::fmt;
use std::sync::Arc;

use lv2_core::Process;
use lv2_host::{Calls, Kind, Port, PortInfo, watch};

use crate::names::Names;
use crate::{Fault, TestHost, ToControl};

/// A running plugin, with a buffer for each port. The [crate's documentation](crate) has an example.
///
/// Controls start at their defaults. Other optional ports start unconnected: giving an input some
/// data connects it, and an output needs [`set_connected`](Self::set_connected). The thread that
/// calls [`run`](Self::run) is the audio thread, and an instance may move between threads.
///
/// Each method panics if the port that it names is missing or of another kind.
pub struct Instance {
    pub(crate) plugin: lv2_host::Instance,
    pub(crate) names: Arc<Names>,
    pub(crate) bundle: std::path::PathBuf,
    /// By port index, the samples for the coming runs.
    pub(crate) queued: Vec<VecDeque<f32>>,
    pub(crate) is_strict: bool,
    #[cfg(feature = "editor")]
    pub(crate) sample_rate: f64,
}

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

    /// Makes it fail the test to read an output that was not connected in the last run.
    ///
    /// Optional outputs start unconnected, and the plugin then writes nothing that the test can see.
    /// Without this, such an output reads as NaN or as empty, which a check for silence may accept.
    ///
    /// ```
    /// # use lv2_sdk::prelude::*;
    /// # #[derive(Plugin)]
    /// # #[plugin(uri = "urn:example:drum")]
    /// # struct Drum {
    /// #     #[port]
    /// #     direct: Option<AudioOut>,
    /// # }
    /// # impl Process for Drum {
    /// #     fn run(&mut self, io: Io<Self>) {
    /// #         io.direct.into_iter().for_each(|direct| direct.fill(0.5));
    /// #     }
    /// # }
    /// let mut drum = lv2_test::Instance::new::<Drum>().strict();
    /// drum.set_connected("direct", true); // Without this line, `read` panics.
    /// assert_eq!(drum.run(2).read("direct"), [0.5, 0.5]);
    /// ```
    #[must_use]
    pub fn strict(mut self) -> Self {
        self.is_strict = true;
        self
    }

    /// Sets a control input, to a value that need not be in range.
    #[track_caller]
    pub fn set<K>(&mut self, port: &str, value: impl ToControl<K>) -> &mut Self {
        let is = |it: &PortInfo| it.kind == Kind::Control && it.is_input;
        let index = self.find(port, "a control input", is);
        self.plugin.set_control(index, value.to_float());
        self
    }

    /// The value of a control port. An output is NaN until the plugin has run.
    #[track_caller]
    pub fn get(&self, port: &str) -> f32 {
        let port = self.readable(port, "a control port", |it| it.kind == Kind::Control);
        self.plugin.owner(port).floats[0]
    }

    /// Queues samples for an audio or CV input, and connects it. Each run takes as many as it has
    /// frames. When none are left the input holds the port's default, which for audio is silence.
    #[track_caller]
    pub fn write(&mut self, port: &str, samples: &[f32]) -> &mut Self {
        let is = |it: &PortInfo| it.kind == Kind::Signal && it.is_input;
        let index = self.find(port, "an audio or CV input", is);
        self.queued[index].extend(samples);
        self.set_connected(port, true)
    }

    /// What an audio or CV output held after the last run. Unwritten samples are NaN, and so are all
    /// those of an unconnected output, unless the instance is [`strict`](Self::strict).
    #[track_caller]
    pub fn read(&self, port: &str) -> &[f32] {
        let is = |it: &PortInfo| it.kind == Kind::Signal && !it.is_input;
        let port = self.readable(port, "an audio or CV output", is);
        &self.plugin.owner(port).floats
    }

    /// Connects a port, or gives it a null pointer, from the next run on.
    #[track_caller]
    pub fn set_connected(&mut self, port: &str, is_connected: bool) -> &mut Self {
        let index = self.names.index_of(port);
        self.plugin.set_connected(index, is_connected);
        self
    }

    /// Connects `port` to the buffer of `other`, which is of the same kind, as hosts do to process
    /// in place.
    #[track_caller]
    pub fn share_buffer(&mut self, port: &str, other: &str) -> &mut Self {
        let index = self.names.index_of(port);
        let kind = self.plugin.ports()[index].info.kind;
        let owner = self.find(other, &format!("like `{port}`"), |it| it.kind == kind);
        self.plugin.share_buffer(index, owner);
        self
    }

    /// Runs one block of this many frames.
    ///
    /// # Panics
    /// On a [`Fault`]. For heap calls, the message has the backtrace of the first.
    #[track_caller]
    pub fn run(&mut self, frames: usize) -> &mut Self {
        match self.run_watched(frames) {
            Ok(()) => self,
            Err((fault, None)) => panic!("{fault}"),
            Err((fault, Some(calls))) => panic!("{fault}\n  {}", calls.backtrace().join("\n  ")),
        }
    }

    /// Runs one block, and returns a [`Fault`] where [`run`](Self::run) would panic.
    pub fn try_run(&mut self, frames: usize) -> Result<(), Fault> {
        self.run_watched(frames).map_err(|(fault, _)| fault)
    }

    /// Runs one block with these samples in the audio and CV inputs, and returns the audio and CV
    /// outputs. Both are in the order of the port indices, and leave out optional ports.
    ///
    /// # Panics
    /// If the plugin has another number of inputs or outputs, if the inputs differ in length, or on
    /// a [`Fault`].
    #[track_caller]
    pub fn process<const IN: usize, const OUT: usize>(
        &mut self,
        inputs: [&[f32]; IN],
    ) -> [Vec<f32>; OUT] {
        let ports = self.plugin.ports();
        let (ins, outs): (Vec<_>, Vec<_>) = (0..ports.len())
            .filter(|&it| ports[it].info.kind == Kind::Signal && !ports[it].info.is_optional)
            .partition(|&it| ports[it].info.is_input);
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
            self.queued[index] = input.to_vec().into();
        }
        self.run(frames);
        std::array::from_fn(|output| self.read(&self.names.ports[outs[output]][0]).to_vec())
    }

    /// Deactivates the plugin and activates it again, after which it must sound as new.
    #[track_caller]
    pub fn restart(&mut self) -> &mut Self {
        self.wait_for_work();
        self.plugin.restart();
        self
    }

    /// The index of a port, which the test expects to be `what`.
    #[track_caller]
    pub(crate) fn find(&self, name: &str, what: &str, is: impl Fn(&PortInfo) -> bool) -> usize {
        let index = self.names.index_of(name);
        assert!(
            is(&self.plugin.ports()[index].info),
            "`{name}` is not {what}"
        );
        index
    }

    /// Like [`find`](Self::find), for a port whose contents the test reads.
    #[track_caller]
    pub(crate) fn readable(&self, name: &str, what: &str, is: fn(&PortInfo) -> bool) -> &Port {
        let port = &self.plugin.ports()[self.find(name, what, is)];
        assert!(
            !self.is_strict || port.was_connected || port.info.is_input,
            "`{name}` was not connected in the last run; call `set_connected({name:?}, true)` before it"
        );
        port
    }

    fn run_watched(&mut self, frames: usize) -> Result<(), (Fault, Option<Calls>)> {
        assert!(
            u32::try_from(frames).is_ok(),
            "a block has under 2^32 frames"
        );
        self.plugin.reset_signals(frames);
        for (index, queued) in self.queued.iter_mut().enumerate() {
            if self.plugin.ports()[index].info.kind == Kind::Signal {
                let samples = queued.drain(..frames.min(queued.len()));
                let buffer = self.plugin.floats_mut(index).iter_mut();
                buffer.zip(samples).for_each(|(place, it)| *place = it);
            }
        }
        let logged = self.plugin.log().len();
        let heap_calls = watch(|| assert!(self.plugin.cycle(frames))).pop();
        let lines = &self.plugin.log()[logged..];
        match heap_calls {
            _ if lines.iter().any(|it| it.1.contains("run` panicked")) => {
                Err((Fault::Panicked, None))
            }
            Some(calls) if calls.is_of_panic => Err((Fault::Panicked, None)),
            Some(calls) => Err((Fault::HeapCalls(calls.count), Some(calls))),
            None => Ok(()),
        }
    }
}

impl Drop for Instance {
    /// Waits for work on other threads, then deactivates the plugin and cleans it up.
    fn drop(&mut self) {
        self.plugin.set_active(false);
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct("Instance");
        fields
            .field("ports", &self.names.symbols())
            .finish_non_exhaustive()
    }
}
