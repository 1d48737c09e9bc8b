//! An instance that is fed the test [`music`], and whose every block is inspected.

use std::collections::HashMap;
use std::ops::Range;
use std::panic::resume_unwind;
use std::thread;

use lv2_atom::AtomBuf;
use lv2_host::{Kind as Buffer, State, watch};

use super::case_env::{BLOCK, CaseEnv, Outcome};
use super::finding::Kind;
use super::inspect::Inspector;
use super::music;
use super::take::Take;
use crate::host::native::Hosted;
use crate::host::{self, atoms};
use crate::turtle::{Port, PortKind};

pub struct Player<'a> {
    pub hosted: Hosted,
    /// The position that is sent as the music starts, to ports that follow the transport.
    pub position: Option<AtomBuf>,
    pub inspector: Inspector<'a>,
    /// Whether each block runs on a thread of its own.
    pub changes_thread: bool,
    env: &'a CaseEnv<'a>,
    rate: f64,
    pub midi_ports: Vec<&'a Port<'a>>,
    event_inputs: Vec<&'a Port<'a>>,
}

impl<'a> Player<'a> {
    pub fn new(env: &'a CaseEnv<'a>, mut hosted: Hosted, rate: f64) -> Self {
        env.settings.set_ports(&mut hosted);
        let event_inputs =
            env.ports(|it| matches!(it.kind, PortKind::Atom | PortKind::Event) && !it.is_output);
        let mut player = Self {
            hosted,
            position: Some(music::position(|_| ())),
            inspector: Inspector::new(env),
            changes_thread: false,
            env,
            rate,
            midi_ports: Vec::new(),
            event_inputs,
        };
        player.midi_ports = player.inputs_for("midi:MidiEvent");
        player
    }

    fn inputs_for(&self, class: &str) -> Vec<&'a Port<'a>> {
        let inputs = self.event_inputs.iter().copied();
        inputs.filter(|it| atoms::takes(it, class)).collect()
    }

    /// Restores the default state if the plugin wants that, and activates it.
    pub fn ready(mut self) -> Outcome<Self> {
        match self.env.default_state() {
            Ok(Some(state)) => self.restore(&state)?,
            Ok(None) => {}
            Err(error) => return Err(self.env.fail(Kind::State, format!("{error:#}"))),
        }
        self.without_default_state()
    }

    /// Activates the plugin with the preset and the properties that the user has chosen.
    pub fn without_default_state(mut self) -> Outcome<Self> {
        let settings = &self.env.settings;
        if let Some(state) = &settings.state {
            self.restore(state)?;
        }
        self.hosted.activate();
        if !settings.properties.is_empty() {
            settings.send_properties(&mut self.hosted);
            self.settle();
            self.hosted.restart();
            self.inspector.finish();
        }
        Ok(self)
    }

    pub fn save(&mut self) -> Outcome<State> {
        let saved = self.hosted.try_save();
        saved.map_err(|it| self.env.fail(Kind::State, format!("`save` {it}")))
    }

    pub fn restore(&mut self, state: &State) -> Outcome {
        let restored = self.hosted.try_restore(state);
        restored.map_err(|it| self.env.fail(Kind::State, format!("`restore` {it}")))
    }

    /// Sets a control to the value that lies this share of the way through its range.
    pub fn turn(&mut self, port: &Port, share: f32) {
        let (lowest, highest) = (port.minimum.unwrap_or(0.0), port.maximum.unwrap_or(1.0));
        let value = lowest * (1.0 - share) + highest * share;
        let points = port.scale_points();
        let value = match points.len() {
            count @ 1.. if port.has("lv2:enumeration") => {
                points[((share * count as f32) as usize).min(count - 1)].0
            }
            _ if port.has("lv2:integer") || port.has("lv2:toggled") => value.round(),
            _ => value,
        };
        let value = value * host::scale(port, self.rate);
        self.hosted.set(port, value);
    }

    /// Turns the controls at random, but for buttons and those that the host drives. Seed 0 turns none.
    pub fn shuffle(mut self, seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let is_hosts =
            |it: &Port| it.is_designated("lv2:enabled") || it.is_designated("lv2:freeWheeling");
        for port in self.env.ports(|it| it.is_control_input()) {
            if seed != 0 && !port.has("pprops:trigger") && !is_hosts(port) {
                self.turn(port, random.f32());
            }
        }
        self
    }

    pub fn send_all(&mut self, class: &str, frame: usize, event: &AtomBuf) {
        for port in self.inputs_for(class) {
            self.hosted.send(port, frame, event);
        }
    }

    /// Sends the music's tempo to a plugin that follows the transport. A used instance may remember it
    /// across `activate`, so a new one needs it too before they are compared.
    pub fn hear_tempo(&mut self) {
        let class = "time:Position";
        if !self.inputs_for(class).is_empty() {
            self.send_all(class, 0, &music::position(|_| ()));
            self.run_with(1, &HashMap::new());
        }
    }

    /// Runs a block of these samples, by port index, and of whatever events have been sent.
    pub fn run_with(&mut self, frames: usize, inputs: &HashMap<usize, Vec<f32>>) {
        self.hosted.reset_signals(frames);
        for (&index, samples) in inputs {
            self.hosted.write(index, samples);
        }
        let mut cycle = || watch(|| assert!(self.hosted.cycle(frames)));
        let calls = match self.changes_thread {
            true => thread::scope(|scope| scope.spawn(cycle).join())
                .unwrap_or_else(|it| resume_unwind(it)),
            false => cycle(),
        };
        self.inspector.inspect(&self.hosted, frames, inputs, &calls);
    }

    /// Runs a block of the music.
    pub fn block(&mut self, frames: usize) {
        let inputs = self.next_inputs(frames);
        self.run_with(frames, &inputs);
    }

    /// Sends the events of the music's next block, and returns its samples by port index.
    pub fn next_inputs(&mut self, frames: usize) -> HashMap<usize, Vec<f32>> {
        let span = self.inspector.frame..self.inspector.frame + frames;
        let is_connected = |it: &Port| self.hosted.ports()[it.index].is_connected;
        let ports = self.env.plugin.ports.iter().zip(self.hosted.ports());
        let inputs = ports
            .filter(|(port, it)| {
                it.info.kind == Buffer::Signal && !port.is_output && is_connected(port)
            })
            .map(|(port, _)| (port.index, self.samples(port, span.clone())));
        let inputs = inputs.collect();
        let mut events = Vec::new();
        if let Some(position) = self.position.as_ref().filter(|_| span.contains(&0)) {
            let ports = self.inputs_for("time:Position");
            events.extend(ports.into_iter().map(|it| (it, (0, position.clone()))));
        }
        for &port in &self.midi_ports {
            events.extend(music::notes(span.clone()).into_iter().map(|it| (port, it)));
        }
        events.retain(|(port, _)| is_connected(port));
        for (port, (frame, event)) in events {
            self.hosted.send(port, frame, &event);
        }
        inputs
    }

    fn samples(&self, port: &Port, span: Range<usize>) -> Vec<f32> {
        let mut set = self.env.settings.numbers.iter().rev();
        match set.find(|it| it.0.index == port.index) {
            Some(&(_, held)) => vec![held; span.len()],
            None => music::samples(port, span),
        }
    }

    /// Plays the music from its start, and calls `before` ahead of each block for that block's length.
    pub fn play_with(&mut self, mut before: impl FnMut(&mut Self) -> usize) -> Take {
        self.inspector.finish();
        while self.inspector.frame < music::FRAMES {
            let frames = before(self);
            self.block(frames.min(music::FRAMES - self.inspector.frame));
        }
        self.inspector.finish()
    }

    pub fn play(&mut self) -> Take {
        self.play_with(|_| BLOCK)
    }

    /// Runs silence for long enough that messages and work have taken effect.
    pub fn settle(&mut self) {
        for _ in 0..16 {
            self.run_with(BLOCK, &HashMap::new());
        }
    }
}

impl AsMut<Hosted> for Player<'_> {
    fn as_mut(&mut self) -> &mut Hosted {
        &mut self.hosted
    }
}
