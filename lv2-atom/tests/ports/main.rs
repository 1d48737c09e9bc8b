//! Atom ports, driven through the C interface.

mod input;
mod output;
mod shared;
mod value;

use lv2_sdk::prelude::*;

/// A plugin that passes integers on, and reports each `run` as a pair of its length and its number
/// of events.
#[derive(Plugin)]
#[plugin(uri = "urn:test:relay")]
struct Relay {
    #[port]
    input: AtomIn<i32>,
    #[port]
    output: AtomOut,
    #[port]
    runs: AtomOut,
}

fn relay(input: lv2_atom::Events<i32>, output: &lv2_atom::EventSink<Atom<'static>>) {
    for (frame, number) in input {
        output.push(frame, number);
    }
}

impl Process for Relay {
    fn run(&mut self, io: Io<Self>) {
        relay(io.input, &io.output);
        io.runs
            .push(0, [io.frames() as i32, io.input.atoms().count() as i32]);
    }
}

fn header(size: u32, kind: lv2_urid::Urid) -> Vec<u8> {
    [size, kind.get()].map(u32::to_ne_bytes).concat()
}

fn types(plugin: &lv2_test::Instance) -> lv2_atom::Types {
    lv2_urid::Urids::map(plugin.urids().as_map()).unwrap()
}
