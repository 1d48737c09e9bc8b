//! The instances that a file plays through. Once they have started, a block makes no heap call here.

use anyhow::{Result, bail, ensure};
use lv2_atom::{AtomBuf, Sequence, Stamp};
use lv2_host::{WorkerMode, uri_of, urid};

use super::midi::Event;
use super::routing::Routing;
use crate::host::native::Hosted;
use crate::host::settings::Settings;
use crate::host::{self, Loaded, atoms};
use crate::turtle::{Plugin, Port, PortKind, expand};
use crate::{report, table};

/// Silent blocks in which state and properties take effect, and the latency becomes known.
const WARM_UP: usize = 8;

/// One instance of the plugin, or one for each channel of the file.
pub struct Renderer<'a> {
    plugin: &'a Plugin<'a>,
    routing: Routing<'a>,
    instances: Vec<Hosted>,
    /// CV inputs that are held at a value, by index, each with a block of that value.
    held: Vec<(usize, Vec<f32>)>,
    /// The first MIDI input, which alone gets the notes.
    midi_input: Option<&'a Port<'a>>,
    position_inputs: Vec<&'a Port<'a>>,
    tempo_controls: Vec<&'a Port<'a>>,
    /// The URID of `midi:MidiEvent`.
    midi_type: u32,
    /// Each channel of the last block.
    pub output: Vec<Vec<f32>>,
    block: usize,
    /// Where the plugin may make files.
    _project: tempfile::TempDir,
}

impl<'a> Renderer<'a> {
    pub fn new(
        loaded: &Loaded<'a>,
        routing: Routing<'a>,
        settings: &Settings<'a>,
        rate: f64,
        block: usize,
    ) -> Result<Self> {
        let (plugin, project) = (loaded.plugin, tempfile::tempdir()?);
        let host = loaded.host(rate, block, project.path());
        let inputs = |class| {
            plugin
                .ports
                .iter()
                .filter(move |it| atoms::takes(it, class))
        };
        let held = settings
            .numbers
            .iter()
            .filter(|it| it.0.kind == PortKind::Cv);
        let mut renderer = Self {
            plugin,
            instances: Vec::new(),
            held: Vec::from_iter(held.map(|it| (it.0.index, vec![it.1; block]))),
            midi_input: inputs("midi:MidiEvent").next(),
            position_inputs: inputs("time:Position").collect(),
            tempo_controls: designated(plugin, "time:beatsPerMinute"),
            midi_type: urid(&expand("midi:MidiEvent")).get(),
            output: vec![vec![0.0; block]; routing.channels()],
            routing,
            block,
            _project: project,
        };
        for _ in 0..renderer.routing.copies {
            let mut hosted = loaded.instantiate(&host)?;
            prepare(&mut hosted, loaded, settings)?;
            renderer.instances.push(hosted);
        }
        for _ in 0..WARM_UP {
            renderer.run(&[])?;
        }
        renderer.instances.iter_mut().for_each(|it| it.restart());
        Ok(renderer)
    }

    pub fn latency(&self) -> u64 {
        let port = self.plugin.ports.iter().find(|it| host::is_latency(it));
        let frames = port.map_or(0.0, |it| self.instances[0].buffer(it).floats[0]);
        frames.round().min(1e8) as u64
    }

    /// Queues an event for the next block. `atom` is what [`Event::to_atom`] made of it.
    pub fn send(&mut self, frame: usize, event: &Event, atom: &AtomBuf) {
        for hosted in &mut self.instances {
            let ports = match event {
                Event::Midi(_) => self.midi_input.as_slice(),
                Event::Position(position) => {
                    for port in &self.tempo_controls {
                        hosted.set(port, position.beats_per_minute);
                    }
                    &self.position_inputs
                }
            };
            ports.iter().for_each(|port| hosted.send(port, frame, atom));
        }
    }

    /// The MIDI of the last block: the number of each message's output, its frame and its bytes.
    pub fn midi(&self) -> impl Iterator<Item = (usize, u64, &[u8])> {
        let outputs = self.routing.midi_outputs.iter().enumerate();
        outputs.flat_map(move |(number, port)| {
            let atoms = self.instances[0].buffer(port).atoms.as_ref();
            let sequence = atoms.and_then(|it| it.atom()?.read().ok());
            let events = sequence.into_iter().flat_map(Sequence::iter);
            events.filter_map(move |(stamp, atom)| match stamp {
                Stamp::Frames(frame) if atom.type_urid()?.get() == self.midi_type => Some((
                    number,
                    frame.clamp(0, self.block as i64) as u64,
                    atom.body(),
                )),
                _ => None,
            })
        })
    }

    /// Runs a block into [`output`](Self::output). The input may be short, or have no channels.
    pub fn run(&mut self, input: &[Vec<f32>]) -> Result<()> {
        let mut channels = self.output.iter_mut();
        for (copy, hosted) in self.instances.iter_mut().enumerate() {
            hosted.reset_signals(self.block);
            let input = input.iter().cycle().skip(copy);
            for (port, samples) in self.routing.inputs.iter().zip(input) {
                hosted.write(port.index, samples);
            }
            for (index, samples) in &self.held {
                hosted.write(*index, samples);
            }
            assert!(hosted.cycle(self.block));
            for (port, channel) in self.routing.outputs.iter().zip(&mut channels) {
                channel.copy_from_slice(&hosted.buffer(port).floats[..self.block]);
            }
            // After an error, such as a file that did not load, the sound is not what was asked for.
            for (level, line) in hosted.log().drain(..) {
                let is = |name| uri_of(level) == Some(&expand(name));
                ensure!(
                    !is("log:Error"),
                    "it reported an error: {}",
                    table::plain(&line)
                );
                if is("log:Warning") {
                    report::warning(table::plain(&line));
                }
            }
        }
        Ok(())
    }
}

pub fn prepare(hosted: &mut Hosted, loaded: &Loaded, settings: &Settings) -> Result<()> {
    // An optional input is connected again as soon as anything is sent to it.
    let ports = loaded.plugin.ports.iter();
    for port in ports.filter(|it| it.is_optional()) {
        let is_connected = port.is_output || port.kind == PortKind::Control;
        hosted.set_connected(port.index, is_connected);
    }
    for state in loaded.default_state()?.iter().chain(&settings.state) {
        if let Err(failure) = hosted.try_restore(state) {
            bail!("its `restore` {failure}");
        }
    }
    hosted.worker().set_mode(WorkerMode::Immediate);
    for port in designated(loaded.plugin, "lv2:freeWheeling") {
        hosted.set(port, 1.0);
    }
    settings.set_ports(hosted);
    settings.send_properties(hosted);
    hosted.activate();
    hosted.finish_work();
    Ok(())
}

/// The control inputs that have this `lv2:designation`.
fn designated<'a>(plugin: &'a Plugin, designation: &str) -> Vec<&'a Port<'a>> {
    let controls = plugin.ports.iter().filter(|it| it.is_control_input());
    Vec::from_iter(controls.filter(|it| it.is_designated(designation)))
}
