use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use lv2_sdk::atom::{FromAtom, Schema};
use lv2_sdk::patch::Message;
use lv2_sdk::prelude::*;
use lv2_sdk::urid::{Urid, Urids};
use lv2_test::Instance;

use crate::forge::{Forge, Raw, with_header};
use crate::input::Input;
use crate::sequence;

#[derive(Choice)]
enum Mode {
    #[default]
    Low,
    High,
}

/// Opens no file, since the fuzzer chooses the path.
pub struct Named(#[expect(dead_code, reason = "it is there to be freed")] PathBuf);

impl Load for Named {
    fn load(path: &Path, _: &Host) -> Result<Self, Error> {
        match path.is_absolute() {
            true => Ok(Self(path.into())),
            false => Err(Error::new("it is relative")),
        }
    }
}

/// A property of each type.
#[derive(Ports)]
pub struct Properties {
    #[property(range = 0.0..=2.0, default = 1.0)]
    gain: Property<f32>,
    #[property]
    precise: Property<f64>,
    #[property(range = 1..=8)]
    voices: Property<i32>,
    #[property]
    seed: Property<i64>,
    #[property]
    on: Property<bool>,
    #[property]
    mode: Property<Mode>,
    #[property(default = "Bass", capacity = 8)]
    label: Property<String>,
    #[property(default = "urn:fuzz:equal")]
    tuning: Property<Urid>,
    #[property]
    sample: File<Named>,
    #[property]
    length: PropertyOut<i32>,
}

impl Properties {
    pub fn check(&mut self) {
        assert!((0.0..=2.0).contains(&self.gain.get()) && self.precise.get().is_finite());
        assert!((1..=8).contains(&self.voices.get()));
        self.length.set(self.label.get().len() as i32);
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:fuzz:desk")]
struct Desk {
    #[port]
    properties: Properties,
}

impl Process for Desk {
    fn run(&mut self, _: Io<Self>) {
        self.properties.check();
        assert!(self.properties.label.get().len() <= 8);
    }
}

/// A forge whose terms are a plugin's URI and those of its properties and state fields.
pub fn forge_for<P: Process>(more: &[&str]) -> Forge {
    let fields = P::LAYOUT
        .entries()
        .filter(|entry| entry.resource().is_some());
    let more = more
        .iter()
        .copied()
        .chain([P::LAYOUT.uri()])
        .map(String::from);
    let terms = fields.filter_map(|entry| entry.uri()).chain(more);
    Forge::new(Instance::new::<P>().urids(), terms)
}

/// A patch message, which may lack what its class needs or have it in the wrong type.
pub fn message(forge: &Forge, input: &mut Input) -> Raw {
    let (class, keys): (_, &[_]) = match input.below(12) {
        0..=4 => ("patch#Set", &["patch#property", "patch#value"]),
        5 => ("patch#Get", &[]),
        6 => ("patch#Get", &["patch#property", "patch#accept"]),
        7 => ("patch#Put", &["patch#body"]),
        8 => ("patch#Patch", &["patch#remove", "patch#add"]),
        9 => (
            input.pick(&["patch#Move", "patch#Copy"]),
            &["patch#destination"],
        ),
        10 => (input.pick(&["patch#Ack", "patch#Delete"]), &[]),
        _ => (
            input.pick(&["patch#Insert", "patch#Error", "patch#Response"]),
            &["patch#body"],
        ),
    };
    let optional = [
        "patch#subject",
        "patch#sequenceNumber",
        "patch#request",
        "patch#context",
    ];
    let mut properties = Vec::new();
    for key in keys.iter().chain(&optional) {
        if input.one_in(if keys.contains(key) { 16 } else { 6 }) == keys.contains(key) {
            continue;
        }
        let value = match &key["patch#".len()..] {
            _ if input.one_in(16) => forge.any(input, 1),
            "value" => forge.any(input, 0),
            "body" | "remove" | "add" => forge.any_object(input, 0),
            "sequenceNumber" => forge.number(input),
            _ => forge.urid(forge.term(input)),
        };
        properties.push((forge.lv2(key), value));
    }
    forge.object(forge.lv2(class), properties)
}

static FORGE: LazyLock<Forge> = LazyLock::new(|| forge_for::<Desk>(&[]));
static SCHEMA: LazyLock<Schema<Message>> =
    LazyLock::new(|| Urids::map(Instance::new::<Desk>().urids().as_map()).unwrap());

/// Sends patch messages to a plugin. Its values stay in range, and its answers are whole messages.
pub fn patch(bytes: &[u8]) {
    let (input, mut desk) = (&mut Input(bytes), Instance::new::<Desk>());
    while !input.is_empty() {
        let mut events = Vec::new();
        for _ in 0..input.below(6) {
            let mut event = message(&FORGE, input);
            input.damage(&mut event.1);
            if let Ok(Ok(first)) = SCHEMA.read(FORGE.view(&event)).map(|it| SCHEMA.to_buf(it)) {
                let again = SCHEMA.read(first.as_atom(&FORGE.types)).unwrap();
                assert_eq!(SCHEMA.to_buf(again), Ok(first));
            }
            events.push((input.integer(), event));
        }
        let (frames, capacity) = (input.below(12), input.pick(&[1024, 256, 100, 16, 0]));
        desk.set_bytes("control", &with_header(&FORGE.sequence(0, events)));
        desk.set_capacity("notify", capacity).run(frames);
        let output = sequence::within(desk.bytes("notify"), capacity);
        for (_, kind, body) in sequence::events(output, &FORGE.types, frames) {
            let answer = Atom::new(Urid::new(kind), body, &FORGE.types);
            let is_notice = answer
                .read::<lv2_sdk::atom::Object>()
                .unwrap()
                .iter()
                .count()
                == 0;
            assert!(is_notice || Message::from_atom(answer, SCHEMA.urids()).is_ok());
        }
    }
    crate::state::assert_survives::<Desk>(&mut desk);
}
