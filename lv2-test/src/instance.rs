//! A plugin under test.

use std::fmt;

use lv2_core::Process;
use lv2_core::extend::{Buffer, Direction, Layout};

use crate::host::Services;
use crate::ports::{ControlInput, Ports};
use crate::raw::Raw;
use crate::worker::Attached;
use crate::{TestHost, heap};

/// A running plugin, with a buffer for each port. Controls start at their defaults, and optional
/// signals start unconnected.
///
/// Each method panics if the port that it names is missing or of another kind.
pub struct Instance {
    // In this order: work ends, the plugin is cleaned up, and then what it points to.
    pub(crate) worker: Attached,
    pub(crate) raw: Raw,
    pub(crate) ports: Ports,
    pub(crate) services: Box<Services>,
    pub(crate) layout: &'static Layout,
}

/// What a plugin must not do in `run`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// It panicked, and is silent from now on.
    Panicked,
    /// It allocated or freed memory, this many times.
    HeapCalls(usize),
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Panicked => formatter.write_str("the plugin panicked in `run`"),
            Self::HeapCalls(count) => write!(
                formatter,
                "the plugin made {count} heap calls in `run`, and any can drop audio; allocate in `Init` or on a worker"
            ),
        }
    }
}

impl std::error::Error for Fault {}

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

    pub(crate) fn activated(
        mut raw: Raw,
        layout: &'static Layout,
        services: Box<Services>,
        sample_rate: f64,
    ) -> Self {
        raw.set_active(true);
        Self {
            worker: services.worker.attach(&raw),
            layout,
            raw,
            ports: Ports::new(layout, sample_rate, &services.urids),
            services,
        }
    }

    /// Sets a control input, to a value that need not be in range.
    #[track_caller]
    pub fn set<Kind>(&mut self, port: &str, value: impl ControlInput<Kind>) -> &mut Self {
        let index = self
            .ports
            .find_kind(port, Buffer::Control, Some(Direction::Input));
        self.ports.0[index].memory[0] = value.to_float();
        self.ports.0[index].is_connected = true;
        self
    }

    /// The value of a control port. That of an output is NaN until the plugin has run.
    #[track_caller]
    pub fn get(&self, port: &str) -> f32 {
        self.ports.0[self.ports.find_kind(port, Buffer::Control, None)].memory[0]
    }

    /// Queues samples for an audio or CV input, and connects it. Runs use them up, then get silence.
    #[track_caller]
    pub fn write(&mut self, port: &str, samples: &[f32]) -> &mut Self {
        let index = self
            .ports
            .find_kind(port, Buffer::Signal, Some(Direction::Input));
        self.ports.0[index].queued.extend(samples);
        self.ports.0[index].is_connected = true;
        self
    }

    /// What an audio or CV output held after the last run. Unwritten samples are NaN.
    #[track_caller]
    pub fn read(&self, port: &str) -> &[f32] {
        let index = self
            .ports
            .find_kind(port, Buffer::Signal, Some(Direction::Output));
        &self.ports.0[self.ports.0[index].owner].memory
    }

    /// Connects a port, or gives it a null pointer.
    #[track_caller]
    pub fn set_connected(&mut self, port: &str, is_connected: bool) -> &mut Self {
        let index = self.ports.find(port);
        self.ports.0[index].is_connected = is_connected;
        self
    }

    /// Connects a port to the buffer of another of its kind, as hosts do to process in place.
    #[track_caller]
    pub fn share_buffer(&mut self, port: &str, other: &str) -> &mut Self {
        let index = self.ports.find(port);
        self.ports.0[index].owner = self
            .ports
            .find_kind(other, self.ports.0[index].buffer, None);
        self.ports.0[index].is_connected = true;
        self
    }

    /// Runs one block.
    ///
    /// # Panics
    /// On a [`Fault`].
    #[track_caller]
    pub fn run(&mut self, frames: usize) -> &mut Self {
        if let Err(fault) = self.try_run(frames) {
            panic!("{fault}");
        }
        self
    }

    /// Runs one block, and returns what went wrong in it.
    pub fn try_run(&mut self, frames: usize) -> Result<(), Fault> {
        let length = frames.try_into().expect("a block has under 2^32 frames");
        let (buffers, logged) = (self.ports.prepare(frames), self.services.log.get().len());
        // SAFETY: `prepare` made each buffer for its port and for this length.
        let seen = heap::watch(|| unsafe {
            self.raw.run(&buffers, length);
            self.worker.end_run();
        });
        self.worker.after_run();
        let has_logged_panic = self.log()[logged..]
            .iter()
            .any(|line| line.contains("run` panicked"));
        match seen.heap_calls {
            _ if seen.has_panicked || has_logged_panic => Err(Fault::Panicked),
            0 => Ok(()),
            count => Err(Fault::HeapCalls(count)),
        }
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
        let (ins, outs) = (
            self.ports.signals(Direction::Input),
            self.ports.signals(Direction::Output),
        );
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
            self.ports.0[index].queued = input.to_vec();
        }
        self.run(frames);
        std::array::from_fn(|output| {
            self.ports.0[self.ports.0[outs[output]].owner]
                .memory
                .clone()
        })
    }

    /// Deactivates the plugin and activates it again, after which it must sound as new.
    pub fn restart(&mut self) -> &mut Self {
        self.raw.set_active(false);
        self.raw.set_active(true);
        self
    }

    /// The lines that the plugin has logged at the level with this URI, such as `log:Warning`.
    pub fn log_of(&self, level: &str) -> Vec<String> {
        let level = self
            .urids()
            .as_map()
            .map(level)
            .map_or(0, |urid| urid.get());
        let lines = self.services.log.get().into_iter();
        lines
            .filter_map(|(it, line)| (it == level).then_some(line))
            .collect()
    }

    /// Every line that the plugin has logged.
    pub fn log(&self) -> Vec<String> {
        self.services
            .log
            .get()
            .into_iter()
            .map(|(_, line)| line)
            .collect()
    }
}
