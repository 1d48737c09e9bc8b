mod plugin;

use std::sync::LazyLock;

use lv2_sdk::extend::{Buffer, Direction};
use lv2_sdk::{Plugin, sys};
use lv2_test::{Instance, TestHost, WorkerMode};

use crate::forge::{Forge, Raw, with_header};
use crate::input::Input;
use crate::patch::{forge_for, message};
use crate::sequence;
use plugin::Everything;

static FORGE: LazyLock<Forge> = LazyLock::new(|| forge_for::<Everything>(&[]));

/// Each port's symbol, buffer and direction.
static PORTS: LazyLock<Vec<(String, Buffer, Direction)>> = LazyLock::new(|| {
    let ports = Everything::LAYOUT.ports();
    let ports = ports.map(|entry| (entry.symbol(), entry.port().unwrap()));
    ports
        .map(|(symbol, it)| (symbol, it.buffer(), it.direction()))
        .collect()
});

const OPTIONS: [&[u8]; 3] = [
    sys::LV2_BUF_SIZE__maxBlockLength,
    sys::LV2_BUF_SIZE__nominalBlockLength,
    sys::LV2_BUF_SIZE__sequenceSize,
];

/// Makes the calls that a host may make, in any order, on a plugin that abuses its fields. Nothing
/// panics or uses the heap in `run`, and the outputs are right however the buffers are shared.
pub fn calls(bytes: &[u8]) {
    let input = &mut Input(bytes);
    let option = |input: &mut Input| lv2_sdk::extend::uri(input.pick(&OPTIONS));
    let mut host = TestHost::new().sample_rate(input.pick(&[48_000.0, 1.0, 768_000.0]));
    if input.one_in(2) {
        host = host.option(option(input), input.integer());
    }
    let mut plugin = host.instantiate::<Everything>().unwrap();
    for port in ["output", "word_out", "extras_1_events", "extras_2_events"] {
        plugin.set_capacity(port, 256);
    }
    let mut saved = plugin.save();
    // The ports that the host has left unconnected, or has given one buffer.
    let mut odd = Vec::new();
    while !input.is_empty() {
        let (port, buffer, direction) = &PORTS[input.below(PORTS.len())];
        match input.below(16) {
            0..=5 => run(&mut plugin, input, &odd),
            6 | 7 => drop(plugin.set("mischief", i32::from(input.byte()))),
            8 => drop(plugin.set(input.pick(&["glide", "trigger"]), input.real() as f32)),
            9 => {
                plugin.set_connected(port, !input.one_in(2));
                odd.push(port.as_str());
            }
            10 if *buffer == Buffer::Signal && *direction == Direction::Output => {
                let inputs = ["audio_in_left", "audio_in_right", "side"];
                let owner = input.pick(&inputs);
                plugin.share_buffer(port, owner);
                // Two outputs in one buffer leave one of them there.
                if odd.contains(&owner) {
                    odd.extend(["audio_out_left", "audio_out_right", "copy"]);
                }
                odd.push(owner);
            }
            10 if port.ends_with("events") => {
                plugin.share_buffer(port, input.pick(&["input", "output"]));
            }
            10 => drop(plugin.morph("morph_in", input.one_in(2))),
            11 => drop(plugin.restart()),
            12 => saved = plugin.save(),
            13 => drop(plugin.restore(&saved)),
            14 => drop(plugin.set_option(option(input), FORGE.view(&FORGE.number(input)))),
            _ => {
                use WorkerMode::*;
                plugin.set_worker(input.pick(&[AfterRun, Immediate, Paused, Refusing, Dropping]));
            }
        }
    }
    crate::state::assert_survives::<Everything>(plugin.finish_work());
}

fn run(plugin: &mut Instance, input: &mut Input, odd: &[&str]) {
    let frames = input.pick(&[7, 0, 1, 12, 129, 1025]);
    let events = (0..input.below(4)).map(|_| (input.integer(), event(input)));
    let mut events = FORGE.sequence(0, events);
    input.damage(&mut events.1);
    plugin.set_bytes("input", &with_header(&events));
    plugin.set_bytes("word_in", &with_header(&FORGE.any(input, 0)));
    let capacity = input.pick(&[256, 2048, 24, 0]);
    plugin.set_capacity("output", capacity);

    let ramp = |from: f32| (0..frames).map(|at| from + at as f32).collect::<Vec<_>>();
    let (left, right, side) = (ramp(0.0), ramp(0.25), ramp(0.5));
    plugin
        .write("audio_in_left", &left)
        .write("audio_in_right", &right);
    plugin.write("side", &side).run(frames);

    let inverted = left.iter().map(|sample| -sample).collect();
    for (port, expected) in [
        ("audio_out_left", right),
        ("audio_out_right", inverted),
        ("copy", side),
    ] {
        assert!(
            odd.contains(&port) || plugin.read(port) == expected,
            "{port}"
        );
    }
    sequence::events(
        sequence::within(plugin.bytes("output"), capacity),
        &FORGE.types,
        frames,
    );
}

fn event(input: &mut Input) -> Raw {
    let keys = "frame speed bar barBeat beat beatUnit beatsPerBar beatsPerMinute".split(' ');
    match input.below(3) {
        0 => message(&FORGE, input),
        1 => {
            let given = keys.filter_map(|key| {
                let value = input.one_in(2).then(|| FORGE.number(input))?;
                Some((FORGE.lv2(&format!("time#{key}")), value))
            });
            FORGE.object(FORGE.lv2("time#Position"), given)
        }
        _ => FORGE.any(input, 1),
    }
}
