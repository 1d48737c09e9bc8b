//! The buffers of atom ports, and what comes in them.

use lv2_host::TYPES;

use crate::check::finding::{Finding, Kind, Severity};
use crate::check::inspect::HEADER;
use crate::check::player::Player;
use crate::check::stage::{BLOCK, Outcome, Stage, needs};
use crate::host::atoms::{atom, midi, object, raw};
use crate::host::capacity;
use crate::turtle::{Port, PortKind};

/// How many MIDI events fill the smallest buffer that the host gives.
const FLOOD: usize = 1_300;
/// The bytes of an output in a host that is sparing.
const SMALL_OUTPUT: usize = 4_096;

fn sequences<'a>(stage: &Stage<'a>, is_output: bool) -> Vec<&'a Port<'a>> {
    stage.ports(|it| it.is_output == is_output && it.node.has("atom:bufferType", "atom:Sequence"))
}

fn outputs<'a>(stage: &Stage<'a>) -> Outcome<Vec<&'a Port<'a>>> {
    let outputs = sequences(stage, true);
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
    player.guest.atoms(port).set_capacity(allowed(port, bytes));
    player.inspector.room[port.index] = HEADER + allowed(port, bytes);
}

/// Sends all that may make the plugin answer.
fn provoke(player: &mut Player, notes: usize) {
    player.send_all("patch:Message", 0, &object("patch:Get", &[]));
    let events: Vec<_> = (0..notes)
        .map(|at| midi(&[[0x90, 0x90, 0x80][at % 3], (at * 5 % 128) as u8, 100]))
        .collect();
    for port in player.midi_ports.clone() {
        for (at, event) in events.iter().enumerate() {
            player.guest.send(port, at * BLOCK / notes, event);
        }
    }
}

pub fn null_ports(stage: &Stage) -> Outcome {
    let ports = stage.ports(|it| it.kind == PortKind::Atom);
    needs(!ports.is_empty(), "it has no atom port")?;
    stage.doing("its atom ports are null");
    let mut player = stage.start()?;
    for port in ports {
        player.guest.set_connected(port.index, false);
    }
    player.play();
    Ok(())
}

pub fn full(stage: &Stage) -> Outcome {
    let ports = stage.ports(|it| matches!(it.kind, PortKind::Atom | PortKind::Event));
    needs(!ports.is_empty(), "it has no event port")?;
    let mut player = stage.start()?;
    stage.doing("its inputs are full of events");
    for _ in 0..3 {
        provoke(&mut player, FLOOD);
        player.block(BLOCK);
    }
    for bytes in [16, 24, 40, 64, 136, 1024] {
        stage.doing(format!(
            "its outputs have room for {bytes} bytes, or the least that it asks for"
        ));
        for port in ports.iter().filter(|it| it.is_output) {
            shrink(&mut player, port, bytes);
        }
        for _ in 0..3 {
            provoke(&mut player, 100);
            player.block(BLOCK);
        }
    }
    Ok(())
}

pub fn crowded(stage: &Stage) -> Outcome {
    let carries = |port: &Port, class| port.node.has("atom:supports", class);
    let mut outputs = sequences(stage, true);
    outputs.retain(|it| carries(it, "midi:MidiEvent") && carries(it, "patch:Message"));
    needs(
        !outputs.is_empty(),
        "no output has both MIDI and properties",
    )?;
    let play = |is_asked: bool| {
        let mut player = stage.start()?;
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
    let usual = stage.steady(|| play(false))?;
    stage.doing(format!(
        "it is asked for its properties, and its output has {SMALL_OUTPUT} bytes or the least that it asks for"
    ));
    let finding = Finding::error(Kind::Differs, "`{port}` is not what it was");
    let fix = "write MIDI before notifications, and ask for room with rsz:minimumSize";
    stage.compare_as(&usual, &play(true)?, finding.help(fix));
    Ok(())
}

pub fn odd_events(stage: &Stage) -> Outcome {
    let mut inputs = sequences(stage, false);
    inputs.extend(stage.ports(|it| it.kind == PortKind::Event && !it.is_output));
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
    let mut player = stage.start()?;
    for (name, events) in events {
        stage.doing(format!("it is sent {name}"));
        for (port, event) in inputs
            .iter()
            .flat_map(|port| events.iter().map(move |it| (port, it)))
        {
            player.guest.send(port, BLOCK - 1, event);
        }
        (0..3).for_each(|_| player.block(BLOCK));
    }
    Ok(())
}

pub fn odd_headers(stage: &Stage) -> Outcome {
    let outputs = outputs(stage)?;
    stage.doing("an output arrives as a sequence of size 8");
    stage.start()?.play_with(|player| {
        for port in &outputs {
            let empty = [header(HEADER, TYPES.sequence.get()), vec![0; HEADER]].concat();
            player.guest.atoms(port).set_bytes(&empty);
            player.inspector.room[port.index] = empty.len();
        }
        provoke(player, 4);
        BLOCK
    });
    stage.doing("the size of an output counts its header");
    let mut sizes = (4..12).map(|words| words * HEADER).cycle();
    stage.start()?.play_with(|player| {
        for (port, size) in outputs.iter().zip(&mut sizes) {
            let size = allowed(port, size);
            let header = header(size, TYPES.chunk.get());
            player.guest.atoms(port).set_bytes(&header);
            player.inspector.room[port.index] = size;
        }
        provoke(player, 8);
        BLOCK
    });
    Ok(())
}

pub fn stale(stage: &Stage) -> Outcome {
    let (outputs, usual) = (outputs(stage)?, stage.usual_take()?);
    stage.doing("its outputs still hold the last block's events");
    let take = stage.start()?.play_with(|player| {
        for port in outputs.iter().filter(|_| player.inspector.frame > 0) {
            let left = player.guest.bytes(port)[..HEADER + capacity(port)].to_vec();
            player.guest.atoms(port).set_bytes(&left);
        }
        BLOCK
    });
    stage.compare(&usual, &take, Severity::Warning);
    Ok(())
}

pub fn shared(stage: &Stage) -> Outcome {
    let outputs = sequences(stage, true);
    needs(outputs.len() > 1, "it has no two atom outputs")?;
    stage.doing("its atom outputs have one buffer");
    let mut player = stage.start()?;
    player.inspector.reads_atoms = false;
    for port in &outputs[1..] {
        player.guest.share_buffer(port.index, outputs[0].index);
        player.inspector.room[port.index] = HEADER + capacity(outputs[0]);
    }
    player.play_with(|player| {
        provoke(player, 4);
        BLOCK
    });
    Ok(())
}

pub fn unknown_unit(stage: &Stage) -> Outcome {
    let inputs = sequences(stage, false);
    needs(!inputs.is_empty(), "it has no atom input")?;
    stage.doing("the unit of a sequence is no URID");
    let mut player = stage.start()?;
    let note = [
        &3i64.to_ne_bytes(),
        midi(&[0x90, 60, 100]).as_bytes(),
        &[0; 5],
    ]
    .concat();
    for events in [&[][..], &note] {
        let sequence = raw("atom:Sequence", &[&header(0xDEAD_BEEF, 0), events].concat());
        for port in &inputs {
            player.guest.atoms(port).set_bytes(sequence.as_bytes());
        }
        player.run_with(BLOCK, &Default::default());
        player.block(BLOCK);
    }
    Ok(())
}
