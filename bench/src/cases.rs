//! The work that is timed. Contenders share their buffers, and must first agree on the result.

use std::ffi::c_void;
use std::slice;

use lv2_sdk::extend::uri;
use lv2_sdk::sys;

use crate::build::{c_peer, lv2_example, ours, rust_lv2};
use crate::plugin::{Plugin, URIDS, memory};
use crate::timing::{print_head, print_row, race};

const LONGEST: usize = 8192;
const EVENTS: u32 = 64;
const ATOM_BYTES: usize = 16_384;

pub fn gain() {
    let libraries = [ours("amp"), lv2_example("amp"), rust_lv2(), c_peer("gain")];
    let plugins = libraries.map(|library| Plugin::load(&library, 0));
    let decibels = memory::<f32>(4);
    // Half a page apart, since loads and stores at equal offsets in their pages slow any code down.
    let input = memory::<f32>(4 * (2 * LONGEST + 512));
    let apart = input.wrapping_add(LONGEST + 512);
    for (title, output) in [
        ("Frames, separate buffers", apart),
        ("Frames, in place", input),
    ] {
        print_head(title, &["eg-amp", "`lv2` 0.6", "C, native"]);
        // SAFETY: the control has one float, and both signals have `LONGEST`.
        unsafe {
            decibels.write(-6.0);
            for plugin in &plugins {
                plugin.connect(&[decibels.cast(), input.cast(), output.cast()]);
                slice::from_raw_parts_mut(input, LONGEST).fill(1.0);
                plugin.run(LONGEST as u32);
                assert!(
                    slice::from_raw_parts(output, LONGEST)
                        .iter()
                        .all(|it| (it - 0.501_187_2).abs() < 1e-6)
                );
            }
            // Silence, since a signal that is turned down in place again and again turns denormal.
            input.write_bytes(0, LONGEST);
            for frames in [1, 16, 64, 256, 1024, 8192] {
                print_row(
                    &frames.to_string(),
                    &race(&plugins, |plugin| plugin.run(frames)),
                );
            }
        }
    }
}

pub fn events() {
    let urid = |name| {
        URIDS
            .as_map()
            .map(uri(name))
            .expect("the table has room")
            .get()
    };
    let (chunk, sequence, midi) = (
        urid(sys::LV2_ATOM__Chunk),
        urid(sys::LV2_ATOM__Sequence),
        urid(sys::LV2_MIDI__MidiEvent),
    );
    let (notes, output, sum) = (
        memory::<u32>(ATOM_BYTES),
        memory::<u32>(ATOM_BYTES),
        memory::<f32>(4),
    );
    // A sequence whose messages take turns among these kinds.
    let messages = |kinds: &[u8]| {
        let mut words = vec![8 + 24 * EVENTS, sequence, 0, 0];
        for (event, &kind) in (0..EVENTS).zip(kinds.iter().cycle()) {
            let message = [kind, 40 + event as u8 / 2, 100, 0];
            let stamp = i64::from(event).to_ne_bytes();
            words.extend(stamp.as_chunks().0.iter().copied().map(u32::from_ne_bytes));
            words.extend([3, midi, u32::from_ne_bytes(message), 0]);
        }
        words
    };
    let (subjects, objects) = (ours("bench-subjects"), c_peer("objects"));
    let fifths = [
        Plugin::load(&ours("fifths"), 0),
        Plugin::load(&lv2_example("fifths"), 0),
    ];
    let readers = [Plugin::load(&subjects, 1), Plugin::load(&objects, 0)];
    let writers = [Plugin::load(&subjects, 2), Plugin::load(&objects, 1)];

    print_head("64 events a block", &["C"]);
    // SAFETY: each atom buffer has `ATOM_BYTES`, and holds a whole sequence when it is an input.
    unsafe {
        let fill = |plugin: &Plugin| {
            output
                .cast::<[u32; 2]>()
                .write([ATOM_BYTES as u32 - 8, chunk]);
            plugin.run(EVENTS);
        };
        // eg-fifths leaves the sequence's own type unset, so only sizes and events are compared.
        let written = || {
            (
                *output,
                slice::from_raw_parts(output.add(4), *output as usize / 4 - 2).to_vec(),
            )
        };
        for (label, kinds) in [
            ("`fifths` on notes, against eg-fifths", &[0x90, 0x80][..]),
            (
                "The same, half controllers and bends",
                &[0x90, 0xB0, 0x80, 0xE0],
            ),
        ] {
            let words = messages(kinds);
            notes.copy_from(words.as_ptr(), words.len());
            contest(
                label,
                &fifths,
                &[notes.cast(), output.cast()],
                fill,
                written,
            );
        }
        contest(
            "Writing objects, against the forge",
            &writers,
            &[output.cast()],
            fill,
            written,
        );
        let read = |plugin: &Plugin| plugin.run(EVENTS);
        let (ports, total) = ([output.cast(), sum.cast()], || sum.replace(0.0));
        let label = "Reading objects, against the query";
        contest(label, &readers, &ports, read, total);
        // An event has 6 words of headers, and then 6 for each of its 4 properties.
        for event in slice::from_raw_parts_mut(output.add(4).cast::<[[u32; 6]; 5]>(), EVENTS as _) {
            event[1..].reverse();
        }
        let label = "The same, properties in reverse order";
        contest(label, &readers, &ports, read, total);
    }
}

pub fn controls() {
    let plugins =
        [ours("bench-subjects"), c_peer("controls")].map(|library| Plugin::load(&library, 0));
    let values = memory::<f32>(4 * 1001);
    let ports: Vec<*mut c_void> = (0..1001)
        .map(|index| values.wrapping_add(index).cast())
        .collect();
    print_head("One cycle", &["C"]);
    // SAFETY: each port has a float of its own.
    unsafe {
        slice::from_raw_parts_mut(values, 1001).fill(0.5);
        contest(
            "1,000 unchanged controls",
            &plugins,
            &ports,
            |plugin| plugin.run(64),
            || values.replace(0.0),
        );
    }
}

/// Checks that both plugins give one result, and that it is not empty, then times them.
fn contest<R: PartialEq + Default + std::fmt::Debug>(
    label: &str,
    plugins: &[Plugin; 2],
    ports: &[*mut c_void],
    work: impl Fn(&Plugin),
    result: impl Fn() -> R,
) {
    let [ours, theirs] = plugins.each_ref().map(|plugin| {
        plugin.connect(ports);
        work(plugin);
        result()
    });
    assert_eq!(ours, theirs, "{label}");
    assert_ne!(ours, R::default(), "{label}");
    print_row(label, &race(plugins, work));
}
