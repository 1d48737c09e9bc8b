//! Plugins for the C host. This file is also built into a bundle.

use lv2_sdk::atom::{Resizable, ValueOut};
use lv2_sdk::event::{Event, EventIn, EventOut, EventType};
use lv2_sdk::options::morph::{AutoMorphOut, MorphIn, MorphOut};
use lv2_sdk::prelude::*;
use lv2_sdk::string_port::{StringIn, StringOut};

/// Sends each MIDI message twice: four frames later, and then where it was.
#[derive(Plugin)]
#[plugin(uri = "urn:test:echo")]
struct Echo {
    #[port]
    input: EventIn,
    #[port]
    output: EventOut,
}

impl Process for Echo {
    fn run(&mut self, io: Io<Self>) {
        for (frame, message) in io.input {
            io.output.push(frame + 4, message);
            io.output.push(frame, message);
        }
    }
}

/// Passes on so many copies of every event, and marks where each `run` starts.
#[derive(Plugin)]
#[plugin(uri = "urn:test:copy", sample_accurate)]
struct Copier {
    /// Below 0 it panics.
    #[port(default = 1)]
    copies: Control<i32>,
    #[port(generic)]
    input: EventIn,
    #[port(generic, supports = ["urn:test:other"], statements = [OTHER])]
    output: EventOut,
    other: Other,
}

const OTHER: Statement = Statement::new(
    "http://www.w3.org/2000/01/rdf-schema#seeAlso",
    Value::Resource(
        "urn:test:other",
        &[
            Statement::new(
                "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
                Value::Uri("http://www.w3.org/2000/01/rdf-schema#Class"),
            ),
            Statement::new(
                "http://www.w3.org/2000/01/rdf-schema#label",
                Value::Text("Other"),
            ),
        ],
    ),
);

struct Other(EventType);

impl Init for Other {
    fn init(host: &Host) -> Result<Self, Error> {
        EventType::of(host, "urn:test:other").map(Self)
    }
}

impl Process for Copier {
    fn run(&mut self, io: Io<Self>) {
        assert!(self.copies.get() >= 0);
        for (frame, event) in io.input.all() {
            (0..self.copies.get()).for_each(|_| io.output.push_event(frame, event));
        }
        io.output
            .push_event(0, Event::new(self.other.0, &[io.frames() as u8]));
    }
}

/// Sends its audio as atoms.
#[derive(Plugin)]
#[plugin(uri = "urn:test:dump")]
struct Dump {
    /// 1 panics at the end, and 2 asks for room from within a write.
    #[port]
    mischief: Control<i32>,
    #[port]
    audio: AudioIn,
    #[port(minimum_size = 64)]
    events: Resizable<AtomOut>,
    #[port(as_large_as = ["events"])]
    value: Resizable<ValueOut<&'static [f32]>>,
}

impl Process for Dump {
    fn run(&mut self, io: Io<Self>) {
        io.events.push(2, &io.audio[..1]);
        if self.mischief.get() == 2 {
            let written = io.events.try_push_with(3, |writer| {
                assert!(io.events.reserve(4096).is_err());
                writer.write(&io.audio[..2])
            });
            written.unwrap();
            io.events.reserve(4096).unwrap();
        }
        io.events.push(1, io.audio);
        let _ = io.value.set(io.audio);
        assert!(self.mischief.get() != 1);
    }
}

/// Copies `a` to `of_a` and to `switched`, and `b` to `of_b`.
#[derive(Plugin)]
#[plugin(uri = "urn:test:morphs")]
struct Morphs {
    /// Below 0 it panics.
    #[port]
    a: MorphIn,
    #[port(follows = ["a"])]
    of_a: AutoMorphOut,
    #[port(maximum = 5.0)]
    switched: MorphOut,
    #[port]
    voice: Voice,
}

#[derive(Ports)]
#[ports(no_prefix)]
struct Voice {
    #[port(range = 0.0..=8.0, default = 3.0)]
    b: MorphIn,
    #[port]
    of_b: AutoMorphOut,
}

impl Process for Morphs {
    fn run(&mut self, io: Io<Self>) {
        assert!(io.a.at(0) >= 0.0);
        io.of_a.fill(|frame| io.a.at(frame));
        io.switched.fill(|frame| io.a.at(frame));
        io.voice.of_b.fill(|frame| io.voice.b.at(frame));
    }
}

/// Greets a name, and counts how often that is marked as changed.
#[derive(Plugin)]
#[plugin(uri = "urn:test:greeter")]
pub struct Greeter {
    #[port(default = "\"you\"", required_space = 100)]
    pub name: StringIn,
    #[port(required_space = 24)]
    pub greeting: StringOut,
    #[port]
    changes: ControlOut<i32>,
    /// For the UI alone.
    #[port(default = 2.0)]
    pub level: MorphIn,
}

impl Process for Greeter {
    fn run(&mut self, io: Io<Self>) {
        if io.name.changed() {
            self.changes.set(self.changes.get() + 1);
            match io.name.get() {
                Ok("panic") => panic!(),
                Ok(name) => self.greeting.set(format_args!("Hi {name}")),
                Err(error) => self.greeting.set(format_args!("{error:?}")),
            }
        }
    }
}

export!(Echo, Copier, Dump, Morphs, Greeter);
