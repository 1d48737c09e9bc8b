//! What the audio thread does in each of JACK's blocks. It makes no heap call and takes no lock.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

use anyhow::{Result, ensure};
use lv2_atom::{Atom, Sequence, Stamp};
use lv2_host::{Kind, TYPES, urid};
use lv2_urid::Urid;

use super::files::Event;
use super::jack::{self, Cycle};
use super::looped::Loop;
use super::queue::{self, Receiver, Sender};
use crate::host::native::Hosted;
use crate::host::{self, Loaded, MAX_BLOCK, atoms};
use crate::turtle::{Plugin, Port, expand};

/// What the audio thread and the main thread both use.
pub struct Shared {
    /// The bits of each control, and of the value that each signal input has while it is unconnected.
    values: Vec<AtomicU32>,
    pub cycles: AtomicU64,
    /// The frame that the loop has reached.
    pub position: AtomicU64,
}

impl Shared {
    pub fn get(&self, port: usize) -> f32 {
        f32::from_bits(self.values[port].load(Relaxed))
    }

    pub fn set(&self, port: usize, value: f32) {
        self.values[port].store(value.to_bits(), Relaxed);
    }
}

/// The main thread's ends of the engine.
pub struct Remote {
    pub shared: Arc<Shared>,
    pub to_plugin: Sender,
    /// Every event of the plugin's outputs.
    pub from_plugin: Receiver,
}

/// A port of the plugin that is also a port in JACK.
#[derive(Clone, Copy)]
pub struct Route {
    pub index: usize,
    pub port: jack::Port,
}

pub struct Engine {
    hosted: Hosted,
    routes: Vec<Route>,
    looped: Loop,
    shared: Arc<Shared>,
    from_main: Receiver,
    to_main: Sender,
    /// The indices of the audio inputs that get the audio file.
    main_inputs: Vec<usize>,
    /// The first MIDI input, which gets the MIDI file.
    midi_input: Option<usize>,
    position_inputs: Vec<usize>,
    tempo_controls: Vec<usize>,
    midi_type: Urid,
    /// The only length that a block may have, if the plugin requires one.
    fixed_block: Option<usize>,
}

/// Fails if the plugin has no input for a file that is to be looped.
pub fn check_inputs(plugin: &Plugin, looped: &Loop) -> Result<()> {
    let has = |is: fn(&Port) -> bool| !inputs(plugin, is).is_empty();
    ensure!(
        has(host::is_main_audio) || !looped.has_audio(),
        "it has no audio input for the audio file"
    );
    ensure!(
        has(is_midi) || !looped.has_midi(),
        "it has no MIDI input for the MIDI file"
    );
    Ok(())
}

pub fn is_midi(port: &Port) -> bool {
    atoms::supports(port, "midi:MidiEvent")
}

fn inputs(plugin: &Plugin, is: fn(&Port) -> bool) -> Vec<usize> {
    let ports = plugin.ports.iter().filter(|it| !it.is_output && is(it));
    ports.map(|it| it.index).collect()
}

impl Engine {
    /// Takes over an active instance, with the values that its ports have now.
    pub fn new(
        loaded: &Loaded,
        mut hosted: Hosted,
        routes: Vec<Route>,
        looped: Loop,
        block: usize,
    ) -> (Self, Remote) {
        let value = |port: &lv2_host::Port| AtomicU32::new(port.floats[0].to_bits());
        let shared = Arc::new(Shared {
            values: hosted.ports().iter().map(value).collect(),
            cycles: AtomicU64::new(0),
            position: AtomicU64::new(looped.position()),
        });
        hosted.reset_signals(MAX_BLOCK);
        let ((to_plugin, from_main), (to_main, from_plugin)) = (queue::queue(), queue::queue());
        let plugin = loaded.plugin;
        let engine = Self {
            hosted,
            routes,
            looped,
            shared: shared.clone(),
            from_main,
            to_main,
            main_inputs: inputs(plugin, host::is_main_audio),
            midi_input: inputs(plugin, is_midi).first().copied(),
            position_inputs: inputs(plugin, |it| atoms::supports(it, "time:Position")),
            tempo_controls: inputs(plugin, |it| it.is_designated("time:beatsPerMinute")),
            midi_type: urid(&expand("midi:MidiEvent")),
            fixed_block: loaded.needs_even_blocks().then_some(block),
        };
        let remote = Remote {
            shared,
            to_plugin,
            from_plugin,
        };
        (engine, remote)
    }

    pub fn process(&mut self, cycle: &mut Cycle) {
        let frames = cycle.frames();
        // The server's block length can change while we run.
        let can_run = frames <= MAX_BLOCK && self.fixed_block.is_none_or(|it| it == frames);
        if can_run {
            self.read_main_thread();
            self.read_jack(cycle);
            self.read_loop(frames);
            self.hosted.cycle(frames);
            self.write_main_thread();
        }
        self.write_jack(cycle, can_run);
        self.shared.cycles.fetch_add(1, Relaxed);
    }

    fn read_main_thread(&mut self) {
        for index in 0..self.hosted.ports().len() {
            if self.hosted.ports()[index].info.is_input {
                self.hosted.set_control(index, self.shared.get(index));
            }
        }
        // An atom that does not fit waits for the next cycle. If it is the first, it never will fit.
        let mut is_first = true;
        self.from_main.receive(|port, atom| {
            send(&mut self.hosted, port, 0, atom) | std::mem::take(&mut is_first)
        });
    }

    fn read_jack(&mut self, cycle: &Cycle) {
        for &Route { index, port } in self.routes.iter().filter(|it| !it.port.is_output) {
            if port.kind == jack::Kind::Midi {
                for (frame, bytes) in cycle.midi_in(port) {
                    let atom = Atom::new(Some(self.midi_type), bytes, &TYPES);
                    send(&mut self.hosted, index, frame, atom);
                }
                continue;
            }
            let main = self.main_inputs.iter().position(|&it| it == index);
            let is_connected = cycle.is_connected(port);
            let samples = &mut self.hosted.floats_mut(index)[..cycle.frames()];
            match is_connected {
                true => samples.copy_from_slice(cycle.audio_in(port)),
                false => samples.fill(self.shared.get(index)),
            }
            if let Some(main) = main {
                self.looped.add_audio(main, self.main_inputs.len(), samples);
            }
            // An optional input with no signal is left unconnected, so that the plugin can tell.
            let info = &self.hosted.ports()[index].info;
            let has_signal = is_connected
                || (main.is_some() && self.looped.has_audio())
                || self.shared.get(index) != info.default;
            let is_needed = has_signal || !info.is_optional;
            self.hosted.set_connected(index, is_needed);
        }
    }

    fn read_loop(&mut self, frames: usize) {
        self.looped.advance(frames, |frame, event, atom| {
            let ports = match event {
                Event::Midi(_) => self.midi_input.as_slice(),
                Event::Position(position) => {
                    for &port in &self.tempo_controls {
                        self.shared.set(port, position.beats_per_minute);
                    }
                    &self.position_inputs
                }
            };
            for &port in ports {
                send(&mut self.hosted, port, frame, atom.as_atom(&TYPES));
            }
        });
        self.shared.position.store(self.looped.position(), Relaxed);
    }

    fn write_main_thread(&mut self) {
        for (index, port) in self.hosted.ports().iter().enumerate() {
            let has_changed =
                !port.info.is_input || self.hosted.changed_controls().contains(&index);
            if has_changed && port.info.kind == Kind::Control {
                self.shared.set(index, port.floats[0]);
            }
            for (_, atom) in output_events(port) {
                self.to_main.send(index, atom);
            }
        }
    }

    fn write_jack(&self, cycle: &mut Cycle, has_run: bool) {
        for &Route { index, port } in self.routes.iter().filter(|it| it.port.is_output) {
            let own = &self.hosted.ports()[index];
            if port.kind == jack::Kind::Midi {
                let is_midi = |it: &(_, Atom)| has_run && it.1.type_urid() == Some(self.midi_type);
                let messages = output_events(own).filter(is_midi);
                cycle.midi_out(port, messages.map(|(frame, atom)| (frame, atom.body())));
                continue;
            }
            let output = cycle.audio_out(port);
            output.fill(0.0);
            // A plugin that is being written may put out NaN, which would stay in other clients' filters.
            for (to, &from) in output.iter_mut().zip(&own.floats) {
                if has_run && from.is_finite() {
                    *to = from;
                }
            }
        }
    }
}

/// Queues an event for an input of events, and returns whether there was room.
fn send(hosted: &mut Hosted, port: usize, frame: usize, atom: Atom) -> bool {
    let holds_events = (hosted.ports().get(port)).is_some_and(|it| it.info.kind.holds_events());
    holds_events && (hosted.atoms_mut(port)).is_some_and(|it| it.try_send(frame, atom))
}

/// The events that the last cycle left in a port, if it is an output, each with its frame.
fn output_events(port: &lv2_host::Port) -> impl Iterator<Item = (usize, Atom<'_>)> {
    let buffer = port.atoms.as_ref().filter(|_| !port.info.is_input);
    let sequence = buffer.and_then(|it| it.atom()?.read().ok());
    let events = sequence.into_iter().flat_map(Sequence::iter);
    events.map(|(stamp, atom)| match stamp {
        Stamp::Frames(frame) => (frame.max(0) as usize, atom),
        _ => (0, atom),
    })
}
