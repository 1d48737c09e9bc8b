//! What the host gives a plugin in each block of a pass. A pass is about a second and a half of audio,
//! which `bench` plays again and again.

use anyhow::{Context, Result, bail};
use lv2_atom::AtomBuf;
use lv2_host::{Instance, TYPES, urid};

use super::{Conditions, Subject};
use crate::host::atoms::{self, Position};
use crate::host::{self, settings::Settings};
use crate::turtle::{Bundle, Node, Plugin, Port};

/// A power of two, so that a pass holds whole periods of a convolver's work.
const PASS_FRAMES: usize = 1 << 16;
const ALL_SOUND_OFF: [u8; 3] = [0xB0, 120, 0];

/// What a plugin has to do besides processing its audio inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Load {
    /// Nothing changes, and no note plays.
    Rest,
    /// Notes are struck as each pass begins, and are held to its end.
    Notes,
    /// Parameters get a new value in every block. Notes are held too, if the plugin takes MIDI.
    Automation,
}

/// The values of controls and the events for one block, each with its port's index.
#[derive(Default)]
pub struct Block {
    controls: Vec<(usize, f32)>,
    events: Vec<(usize, AtomBuf)>,
}

impl Block {
    pub fn send(&self, plugin: &mut Instance) {
        for &(index, value) in &self.controls {
            plugin.set_control(index, value);
        }
        for (index, event) in &self.events {
            if let Some(buffer) = plugin.atoms_mut(*index) {
                buffer.send(0, event.as_atom(&TYPES));
            }
        }
    }
}

pub struct Script {
    pub blocks: Vec<Block>,
    pub has_notes: bool,
    pub has_automation: bool,
}

impl Script {
    pub fn new<'a>(
        (bundle, plugin): (&'a Bundle, &'a Plugin<'a>),
        subject: &Subject,
        load: Load,
        conditions: &Conditions,
    ) -> Result<Self> {
        let inputs = |class| {
            plugin
                .ports
                .iter()
                .filter(move |it| atoms::takes(it, class))
        };
        let count = (PASS_FRAMES / conditions.block).clamp(16, 4096);
        let mut blocks: Vec<_> = (0..count).map(|_| Block::default()).collect();
        let position = atoms::object("time:Position", &Position::start(120.0).properties());
        let clocks = inputs("time:Position").map(|it| (it.index, position.clone()));
        let first = &mut blocks[0].events;
        first.extend(clocks);

        let keyboard = inputs("midi:MidiEvent").find(|_| load != Load::Rest);
        if let Some(port) = keyboard {
            let event = |bytes: [u8; 3]| (port.index, atoms::midi(&bytes));
            let notes = |status| conditions.notes.clone().map(move |it| [status, it, 100]);
            let messages = notes(0x80).chain([ALL_SOUND_OFF]).chain(notes(0x90));
            first.extend(messages.map(event));
        }

        // These are read under every load, so that a mistake is reported before anything is timed.
        let rate = conditions.sample_rate;
        let named = subject.automated.iter();
        let named = named.map(|it| Sweep::named(bundle, plugin, it, rate));
        let mut sweeps = named.collect::<Result<Vec<_>>>()?;
        match load {
            Load::Automation if sweeps.is_empty() => sweeps = Sweep::all(plugin, rate),
            Load::Automation => {}
            Load::Rest | Load::Notes => sweeps.clear(),
        }
        let is_atom_input =
            |it: &&Port| !it.is_output && it.node.has("atom:bufferType", "atom:Sequence");
        let messages = inputs("patch:Message").next();
        let messages = messages.or(plugin.ports.iter().find(is_atom_input));
        for (number, block) in blocks.iter_mut().enumerate() {
            let rise = 1.0 - (2.0 * number as f64 / count as f64 - 1.0).abs();
            for sweep in &sweeps {
                sweep.add_to(block, rise, messages);
            }
        }
        Ok(Self {
            blocks,
            has_notes: keyboard.is_some(),
            has_automation: !sweeps.is_empty(),
        })
    }
}

/// A parameter that goes from one value to another and back in each pass.
struct Sweep<'a> {
    target: Target<'a>,
    ends: [f64; 2],
}

enum Target<'a> {
    Control(&'a Port<'a>),
    Property(&'a str, Node<'a>),
}

impl<'a> Sweep<'a> {
    fn named(bundle: &'a Bundle, plugin: &'a Plugin, text: &str, rate: f64) -> Result<Self> {
        let parts = || {
            let (name, range) = text.split_once('=')?;
            let (low, high) = range.split_once("..")?;
            Some((name, [low.trim().parse().ok()?, high.trim().parse().ok()?]))
        };
        let (name, ends): (_, [f64; 2]) = parts().with_context(|| {
            format!(
                "cannot automate `{text}`\nhelp: write it as NAME=LOW..HIGH, such as `gain=-6..0`"
            )
        })?;
        // Setting both ends finds the parameter by any of its names, and checks their range.
        let mut found = Settings::new(bundle, plugin, None)?;
        for end in ends {
            found.set(plugin, &format!("{name}={end}"), rate)?;
        }
        let is_named = |uri| found.properties.iter().any(|it| it.0 == uri);
        let mut properties = host::properties(plugin).into_iter();
        let property =
            properties.find(|it| is_named(it.0) && atoms::number_for(it.1, 0.0).is_some());
        let target = match (found.numbers.first(), property) {
            (Some((port, _)), _) if port.is_control_input() => Target::Control(port),
            (_, Some((uri, node))) => Target::Property(uri, node),
            _ => {
                bail!("cannot automate `{name}`, which is neither a control nor a numeric property")
            }
        };
        Ok(Self { target, ends })
    }

    /// Every parameter that a musician would draw a curve for, over the middle half of its range.
    fn all(plugin: &'a Plugin, rate: f64) -> Vec<Self> {
        const UNSUITED: [&str; 8] = [
            "lv2:enumeration",
            "lv2:integer",
            "lv2:toggled",
            "pprops:causesArtifacts",
            "pprops:expensive",
            "pprops:notAutomatic",
            "pprops:notOnGUI",
            "pprops:trigger",
        ];
        let controls = plugin.ports.iter().filter(|it| it.is_control_input());
        let controls = controls.map(|it| (Target::Control(it), host::scale(it, rate).into()));
        let is_real =
            |it: Node| it.has("rdfs:range", "atom:Float") || it.has("rdfs:range", "atom:Double");
        let properties = host::properties(plugin)
            .into_iter()
            .filter(|it| is_real(it.1));
        let properties = properties.map(|(uri, node)| (Target::Property(uri, node), 1.0));
        let sweep = |(target, scale): (Target<'a>, f64)| {
            let node = target.node();
            let ends = [node.number("lv2:minimum")?, node.number("lv2:maximum")?];
            let ends = ends.map(|it| it * scale);
            let whole = Self { target, ends };
            let is_suited = !UNSUITED.iter().any(|it| node.has("lv2:portProperty", it));
            is_suited.then(|| Self {
                ends: [whole.value(0.25), whole.value(0.75)],
                ..whole
            })
        };
        controls.chain(properties).filter_map(sweep).collect()
    }

    /// The value at a share of the way from one end to the other.
    fn value(&self, share: f64) -> f64 {
        let [from, to] = self.ends;
        let node = self.target.node();
        match node.has("lv2:portProperty", "pprops:logarithmic") && from * to > 0.0 {
            true => from * (to / from).powf(share),
            false => from + (to - from) * share,
        }
    }

    fn add_to(&self, block: &mut Block, share: f64, messages: Option<&Port>) {
        let value = self.value(share);
        match self.target {
            Target::Control(port) => block.controls.push((port.index, value as f32)),
            Target::Property(uri, node) => {
                if let Some((port, value)) = messages.zip(atoms::number_for(node, value)) {
                    let property = ("patch:property", atoms::atom(urid(uri)));
                    let message = atoms::object("patch:Set", &[property, ("patch:value", value)]);
                    block.events.push((port.index, message));
                }
            }
        }
    }
}

impl<'a> Target<'a> {
    fn node(&self) -> Node<'a> {
        match *self {
            Self::Control(port) => port.node,
            Self::Property(_, node) => node,
        }
    }
}
