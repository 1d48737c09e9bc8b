//! The buffers of atom ports, and what comes in them.

use lv2_host::TYPES;

use crate::check::case_env::{BLOCK, CaseEnv, Outcome, needs};
use crate::check::finding::{Finding, Kind, Severity};
use crate::check::inspect::HEADER;
use crate::check::player::Player;
use crate::host::atoms::{atom, midi, object, raw};
use crate::host::capacity;
use crate::turtle::{Port, PortKind};

/// How many MIDI events fill the smallest buffer that the host gives.
const FLOOD: usize = 1_300;
/// The bytes of an output in a host that gives small buffers.
const SMALL_OUTPUT: usize = 4_096;

fn sequences<'a>(env: &CaseEnv<'a>, is_output: bool) -> Vec<&'a Port<'a>> {
    env.ports(|it| it.is_output == is_output && it.node.has("atom:bufferType", "atom:Sequence"))
}

fn outputs<'a>(env: &CaseEnv<'a>) -> Outcome<Vec<&'a Port<'a>>> {
    let outputs = sequences(env, true);
    needs(!outputs.is_empty(), "it has no atom output").map(|()| outputs)
}

fn header(size: usize, kind: u32) -> Vec<u8> {
    [size as u32, kind].map(u32::to_ne_bytes).concat()
}

/// The bytes, raised to what the port asks for and lowered to what the host has.
fn allowed(port: &Port, bytes: usize) -> usize {
    let asked = port.node.number("rsz:minimumSize").unwrap_or(0.0) as usize;
    bytes.max(asked).min(capacity(port))
}

fn shrink(player: &mut Player, port: &Port, bytes: usize) {
    player.hosted.atoms(port).set_capacity(allowed(port, bytes));
    player.inspector.room[port.index] = HEADER + allowed(port, bytes);
}

/// Sends all that may make the plugin answer.
fn ask_for_output(player: &mut Player, notes: usize) {
    player.send_all("patch:Message", 0, &object("patch:Get", &[]));
    let events: Vec<_> = (0..notes)
        .map(|at| midi(&[[0x90, 0x90, 0x80][at % 3], (at * 5 % 128) as u8, 100]))
        .collect();
    for port in player.midi_ports.clone() {
        for (at, event) in events.iter().enumerate() {
            player.hosted.send(port, at * BLOCK / notes, event);
        }
    }
}

pub fn null_ports(env: &CaseEnv) -> Outcome {
    let ports = env.ports(|it| it.kind == PortKind::Atom);
    needs(!ports.is_empty(), "it has no atom port")?;
    env.doing("its atom ports are null");
    let mut player = env.start()?;
    for port in ports {
        player.hosted.set_connected(port.index, false);
    }
    player.play();
    Ok(())
}

pub fn full(env: &CaseEnv) -> Outcome {
    let ports = env.ports(|it| matches!(it.kind, PortKind::Atom | PortKind::Event));
    needs(!ports.is_empty(), "it has no event port")?;
    let mut player = env.start()?;
    env.doing("its inputs are full of events");
    for _ in 0..3 {
        ask_for_output(&mut player, FLOOD);
        player.block(BLOCK);
    }
    for bytes in [16, 24, 40, 64, 136, 1024] {
        env.doing(format!(
            "its outputs have room for {bytes} bytes, or the least that it asks for"
        ));
        for port in ports.iter().filter(|it| it.is_output) {
            shrink(&mut player, port, bytes);
        }
        for _ in 0..3 {
            ask_for_output(&mut player, 100);
            player.block(BLOCK);
        }
    }
    Ok(())
}

pub fn crowded(env: &CaseEnv) -> Outcome {
    let carries = |port: &Port, class| port.node.has("atom:supports", class);
    let mut outputs = sequences(env, true);
    outputs.retain(|it| carries(it, "midi:MidiEvent") && carries(it, "patch:Message"));
    needs(
        !outputs.is_empty(),
        "no output has both MIDI and properties",
    )?;
    let play = |is_asked: bool| {
        let mut player = env.start()?;
        player.settle();
        for port in &outputs {
            shrink(&mut player, port, SMALL_OUTPUT);
        }
        Ok(player.play_with(|player| {
            if is_asked {
                player.send_all("patch:Message", 0, &object("patch:Get", &[]));
            }
            BLOCK
        }))
    };
    let usual = env.if_repeatable(|| play(false))?;
    env.doing(format!(
        "it is asked for its properties, and its output has {SMALL_OUTPUT} bytes or the least that it asks for"
    ));
    let finding = Finding::error(Kind::Differs, "`{port}` is not what it was");
    let fix = "write MIDI before notifications, and ask for room with rsz:minimumSize";
    env.compare_as(&usual, &play(true)?, finding.help(fix));
    Ok(())
}

pub fn odd_events(env: &CaseEnv) -> Outcome {
    let mut inputs = sequences(env, false);
    inputs.extend(env.ports(|it| it.kind == PortKind::Event && !it.is_output));
    needs(!inputs.is_empty(), "it has no event input")?;
    let system_exclusive = [&[0xF0][..], &[0x55; 500], &[0xF7]].concat();
    let mut events = vec![
        (
            "the lowest and highest notes",
            vec![midi(&[0x9F, 0, 1]), midi(&[0x9F, 127, 127])],
        ),
        (
            "a note-on of velocity 0",
            vec![midi(&[0x90, 60, 0]), midi(&[0x80, 61, 0])],
        ),
        (
            "the ends of pitch bend",
            vec![midi(&[0xEF, 0, 0]), midi(&[0xEF, 127, 127])],
        ),
        (
            "short messages",
            vec![
                midi(&[0xC0, 127]),
                midi(&[0xD0, 127]),
                midi(&[0xF8]),
                midi(&[0xFF]),
            ],
        ),
        (
            "system exclusive",
            vec![midi(&system_exclusive), midi(&[0xF0, 0xF7])],
        ),
        (
            "atoms of other types",
            vec![atom(1), atom("text"), raw("urn:lv2-sdk:unknown", &[1; 5])],
        ),
        (
            "objects with no properties",
            ["time:Position", "patch:Set", "patch:Put"]
                .map(|it| object(it, &[]))
                .into(),
        ),
    ];
    let controllers = (0..128).flat_map(|it| [midi(&[0xB0, it, 127]), midi(&[0xB0, it, 0])]);
    events.push(("every controller", controllers.collect()));
    let mut player = env.start()?;
    for (name, events) in events {
        env.doing(format!("it is sent {name}"));
        for (port, event) in inputs
            .iter()
            .flat_map(|port| events.iter().map(move |it| (port, it)))
        {
            player.hosted.send(port, BLOCK - 1, event);
        }
        (0..3).for_each(|_| player.block(BLOCK));
    }
    Ok(())
}

pub fn odd_headers(env: &CaseEnv) -> Outcome {
    let outputs = outputs(env)?;
    env.doing("an output arrives as a sequence of size 8");
    env.start()?.play_with(|player| {
        for port in &outputs {
            let empty = [header(HEADER, TYPES.sequence.get()), vec![0; HEADER]].concat();
            player.hosted.atoms(port).set_bytes(&empty);
            player.inspector.room[port.index] = empty.len();
        }
        ask_for_output(player, 4);
        BLOCK
    });
    env.doing("the size of an output counts its header");
    let mut sizes = (4..12).map(|words| words * HEADER).cycle();
    env.start()?.play_with(|player| {
        for (port, size) in outputs.iter().zip(&mut sizes) {
            let size = allowed(port, size);
            let header = header(size, TYPES.chunk.get());
            player.hosted.atoms(port).set_bytes(&header);
            player.inspector.room[port.index] = size;
        }
        ask_for_output(player, 8);
        BLOCK
    });
    Ok(())
}

pub fn stale(env: &CaseEnv) -> Outcome {
    let (outputs, usual) = (outputs(env)?, env.usual_take()?);
    env.doing("its outputs still hold the last block's events");
    let take = env.start()?.play_with(|player| {
        for port in outputs.iter().filter(|_| player.inspector.frame > 0) {
            let left = player.hosted.bytes(port)[..HEADER + capacity(port)].to_vec();
            player.hosted.atoms(port).set_bytes(&left);
        }
        BLOCK
    });
    env.compare(&usual, &take, Severity::Warning);
    Ok(())
}

pub fn shared(env: &CaseEnv) -> Outcome {
    let outputs = sequences(env, true);
    needs(outputs.len() > 1, "it has no two atom outputs")?;
    env.doing("its atom outputs have one buffer");
    let mut player = env.start()?;
    player.inspector.reads_atoms = false;
    for port in &outputs[1..] {
        player.hosted.share_buffer(port.index, outputs[0].index);
        player.inspector.room[port.index] = HEADER + capacity(outputs[0]);
    }
    player.play_with(|player| {
        ask_for_output(player, 4);
        BLOCK
    });
    Ok(())
}

pub fn unknown_unit(env: &CaseEnv) -> Outcome {
    let inputs = sequences(env, false);
    needs(!inputs.is_empty(), "it has no atom input")?;
    env.doing("the unit of a sequence is no URID");
    let mut player = env.start()?;
    let note = [
        &3i64.to_ne_bytes(),
        midi(&[0x90, 60, 100]).as_bytes(),
        &[0; 5],
    ]
    .concat();
    for events in [&[][..], &note] {
        let sequence = raw("atom:Sequence", &[&header(0xDEAD_BEEF, 0), events].concat());
        for port in &inputs {
            player.hosted.atoms(port).set_bytes(sequence.as_bytes());
        }
        player.run_with(BLOCK, &Default::default());
        player.block(BLOCK);
    }
    Ok(())
}
