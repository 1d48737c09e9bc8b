//! The instances that a file plays through.

use anyhow::{Result, bail, ensure};
use lv2_atom::{Sequence, Stamp};
use lv2_test::__tool::{Guest, urid};
use lv2_test::WorkerMode;

use super::midi::Event;
use super::routing::Routing;
use crate::host::settings::Settings;
use crate::host::{self, Loaded, atoms};
use crate::turtle::{Plugin, PortKind, expand};
use crate::{report, table};

/// Silent blocks in which state and properties take effect, and the latency becomes known.
const WARM_UP: usize = 8;

pub struct Rack<'a> {
    plugin: &'a Plugin<'a>,
    routing: Routing<'a>,
    guests: Vec<Guest>,
    /// CV inputs that are held at a value, each with a block of it.
    held: Vec<(&'a str, Vec<f32>)>,
    block: usize,
    /// Where the plugin may make files.
    _project: tempfile::TempDir,
}

impl<'a> Rack<'a> {
    pub fn new(
        loaded: &Loaded<'a>,
        routing: Routing<'a>,
        settings: &Settings<'a>,
        rate: f64,
        block: usize,
    ) -> Result<Self> {
        let project = tempfile::tempdir()?;
        let host = loaded.host(rate, block).project(project.path());
        let mut rack = Self {
            plugin: loaded.plugin,
            guests: Vec::new(),
            held: Vec::new(),
            routing,
            block,
            _project: project,
        };
        for (port, value) in settings
            .numbers
            .iter()
            .filter(|it| it.0.kind == PortKind::Cv)
        {
            rack.held.retain(|it| it.0 != port.symbol);
            rack.held.push((port.symbol, vec![*value; block]));
        }
        for _ in 0..rack.routing.copies {
            let mut guest = loaded.instantiate(&host, rate)?;
            prepare(&mut guest, loaded, settings)?;
            rack.guests.push(guest);
        }
        for _ in 0..WARM_UP {
            rack.run(&[])?;
        }
        for guest in &mut rack.guests {
            guest.restart();
        }
        Ok(rack)
    }

    pub fn latency(&self) -> u64 {
        let port = self.plugin.ports.iter().find(|it| host::is_latency(it));
        port.map_or(0, |it| {
            self.guests[0].get(it.symbol).round().min(1e8) as u64
        })
    }

    pub fn send(&mut self, frame: usize, event: &Event) {
        let (class, atom) = match event {
            Event::Midi(bytes) => ("midi:MidiEvent", atoms::midi(bytes)),
            Event::Position(position) => {
                self.designate("time:beatsPerMinute", position.beats_per_minute);
                (
                    "time:Position",
                    atoms::object("time:Position", &position.properties()),
                )
            }
        };
        let ports = self
            .plugin
            .ports
            .iter()
            .filter(|it| atoms::takes(it, class));
        // Every port may need the transport, but notes belong on the first.
        for port in ports.take(if matches!(event, Event::Midi(_)) {
            1
        } else {
            usize::MAX
        }) {
            for guest in &mut self.guests {
                guest.send(port.symbol, frame, &atom);
            }
        }
    }

    /// The MIDI of the last block: the number of each message's output, its frame and its bytes.
    pub fn midi(&self) -> Vec<(usize, u64, &[u8])> {
        let (class, mut messages) = (urid(&expand("midi:MidiEvent")), Vec::new());
        for (number, port) in self.routing.midi_outputs.iter().enumerate() {
            let sequence = self.guests[0].atom::<Sequence>(port.symbol);
            for (stamp, atom) in sequence.iter().flat_map(|it| it.iter()) {
                if let Stamp::Frames(frame) = stamp
                    && atom.type_urid() == Some(class)
                {
                    messages.push((
                        number,
                        frame.clamp(0, self.block as i64) as u64,
                        atom.body(),
                    ));
                }
            }
        }
        messages
    }

    fn designate(&mut self, designation: &str, value: f32) {
        for guest in &mut self.guests {
            designate(guest, self.plugin, designation, value);
        }
    }

    /// Runs a block, and returns each channel of it. The input may be short, or have no channels.
    pub fn run(&mut self, input: &[Vec<f32>]) -> Result<Vec<Vec<f32>>> {
        let mut output = Vec::new();
        for (copy, guest) in self.guests.iter_mut().enumerate() {
            for (port, samples) in self
                .routing
                .inputs
                .iter()
                .zip(input.iter().cycle().skip(copy))
            {
                guest.write(port.symbol, samples);
            }
            for (symbol, samples) in &self.held {
                guest.write(symbol, samples);
            }
            guest.cycle(self.block);
            output.extend(
                self.routing
                    .outputs
                    .iter()
                    .map(|it| guest.read(it.symbol).to_vec()),
            );
            // After an error, such as a file that did not load, the sound is not what was asked for.
            for (level, line) in guest.take_log() {
                ensure!(
                    level != expand("log:Error"),
                    "it reported an error: {}",
                    table::plain(&line)
                );
                if level == expand("log:Warning") {
                    report::warning(table::plain(&line));
                }
            }
        }
        Ok(output)
    }
}

fn prepare(guest: &mut Guest, loaded: &Loaded, settings: &Settings) -> Result<()> {
    // Whatever is sent to one connects it again.
    for port in loaded
        .plugin
        .ports
        .iter()
        .filter(|it| it.has("lv2:connectionOptional"))
    {
        guest.set_connected(
            port.symbol,
            port.is_output || port.kind == PortKind::Control,
        );
    }
    for state in loaded.default_state()?.iter().chain(&settings.state) {
        if let Err(failure) = guest.try_restore(state) {
            bail!("its `restore` {failure}");
        }
    }
    guest.set_worker(WorkerMode::Immediate);
    designate(guest, loaded.plugin, "lv2:freeWheeling", 1.0);
    settings.set_ports(guest);
    settings.send_properties(guest);
    guest.activate();
    guest.finish_work();
    Ok(())
}

fn designate(guest: &mut Guest, plugin: &Plugin, designation: &str, value: f32) {
    let controls = plugin.ports.iter().filter(|it| it.is_control_input());
    for port in controls.filter(|it| it.node.has("lv2:designation", designation)) {
        guest.set(port.symbol, value);
    }
}
