use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

use crate::{Relay, header, relay, types};

/// A plugin that takes its gain from input events, passes those events on, and sends the length of
/// each `run`.
#[derive(Plugin)]
#[plugin(uri = "urn:test:split", sample_accurate)]
struct Split {
    #[port]
    input: AtomIn<i32>,
    #[port]
    output: AtomOut,
    #[port]
    audio: Mono,
    gain: f32,
}

impl Process for Split {
    fn run(&mut self, io: Io<Self>) {
        relay(io.input, &io.output);
        for (frame, gain) in io.input {
            assert_eq!(frame, 0);
            self.gain = gain as f32;
        }
        io.output.push(0, io.frames());
        io.audio.map(|sample| sample * self.gain);
    }
}

/// Builds the bytes of a sequence with this unit and these time stamps, whose events are the
/// integers from 0.
fn sequence(plugin: &Instance, unit: u32, stamps: &[i64]) -> Vec<u8> {
    let types = types(plugin);
    let mut bytes = header(8 + 24 * stamps.len() as u32, types.sequence);
    bytes.extend([unit, 0].map(u32::to_ne_bytes).concat());
    for (number, stamp) in (0_i32..).zip(stamps) {
        bytes.extend(stamp.to_ne_bytes());
        bytes.extend(header(4, types.int));
        bytes.extend([number, 0].map(i32::to_ne_bytes).concat());
    }
    bytes
}

#[test]
fn an_input_yields_its_own_type_and_still_shows_the_rest() {
    let mut plugin = Instance::new::<Relay>();
    plugin
        .send("input", 3, 1)
        .send("input", 4, "text")
        .send("input", 70, 2)
        .run(64);
    assert_eq!(plugin.received("output"), [(3, 1)]);
    assert_eq!(plugin.received("runs"), [(0, [64, 2])]);
    assert_eq!(plugin.run(64).received("output"), [(6, 2)]);
}

#[test]
fn stamps_out_of_order_or_beyond_the_block_are_clamped() {
    for mut plugin in [Instance::new::<Relay>(), Instance::new::<Split>()] {
        // The unit is one that no host can unmap.
        let bytes = sequence(&plugin, 0xDEAD_BEEF, &[i64::MIN, 9, 2, 64, i64::MAX, 5]);
        plugin.set_bytes("input", &bytes).run(64);
        assert_eq!(
            plugin.received("output"),
            [(0, 0), (9, 1), (9, 2), (63, 3), (63, 4), (63, 5)]
        );
        plugin.set_bytes("input", &bytes).run(0);
        assert_eq!(
            plugin.received("output"),
            (0..6).map(|number| (0, number)).collect::<Vec<_>>()
        );
    }
}

#[test]
fn a_sequence_that_is_cut_short_yields_its_whole_events() {
    let mut plugin = Instance::new::<Relay>();
    let mut bytes = sequence(&plugin, 0, &[1, 2]);
    for size in 0..=56_u32 {
        bytes[..4].copy_from_slice(&size.to_ne_bytes());
        plugin.set_bytes("input", &bytes).run(8);
        assert_eq!(
            plugin.received::<i32>("output").len(),
            usize::from(size >= 28) + usize::from(size >= 52)
        );
    }
}

#[test]
fn damaged_sequences_give_ordered_events_within_the_block() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut plugin = Instance::new::<Split>();
    plugin.set_capacity("output", 1024);
    for _ in 0..2000 {
        let mut bytes = sequence(&plugin, 0, &[0, 3, 3, 9, 20]);
        for _ in 0..3 {
            let place = random.usize(4..bytes.len());
            bytes[place] = random.u8(..);
        }
        let events = plugin
            .set_bytes("input", &bytes)
            .run(16)
            .received::<Atom>("output");
        assert!(
            events.is_sorted_by_key(|event| event.0) && events.iter().all(|event| event.0 < 16)
        );
    }
}

#[test]
fn unconnected_ports_and_other_atoms_count_as_empty() {
    let mut plugin = Instance::new::<Relay>();
    assert_eq!(
        plugin.set_atom("input", (1, 2, 3)).run(8).received("runs"),
        [(0, [8, 0])]
    );
    plugin
        .set_connected("input", false)
        .set_connected("output", false)
        .run(4);
    assert_eq!(plugin.received("runs"), [(0, [4, 0])]);
}

#[test]
fn a_sample_accurate_plugin_runs_once_for_each_stretch_between_its_events() {
    for in_place in [false, true] {
        let mut plugin = Instance::new::<Split>();
        if in_place {
            plugin.share_buffer("audio_out", "audio_in");
        }
        plugin
            .send("input", 2, 9)
            .send("input", 2, 2)
            .send("input", 3, "no split")
            .send("input", 5, 3);
        let [output] = plugin.process([&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]]);
        assert_eq!(output, [0.0, 0.0, 6.0, 8.0, 10.0, 18.0]);
        assert_eq!(plugin.received::<usize>("output"), [(0, 2), (2, 3), (5, 1)]);
        assert_eq!(plugin.received("output"), [(2, 9), (2, 2), (5, 3)]);
    }
}

#[test]
fn a_host_without_a_map_is_refused() {
    let host = TestHost::new().without_feature(lv2_urid::Map::URI);
    // Without `urid:map` the host's log cannot be used either, so the error goes to standard error.
    assert!(host.instantiate::<Relay>().is_err());
    let null_data = TestHost::new().with_feature(lv2_urid::Map::URI);
    assert!(null_data.instantiate::<Relay>().is_err());
}
