//! Controls, atoms and peaks, both ways.

use std::thread;

use lv2_sdk::atom::{AtomBuf, Schema};
use lv2_sdk::field;
use lv2_sdk::sys::*;
use lv2_sdk::urid::Urids;

use crate::host::{Call, FIRST_PORT, set};
use crate::{CHANGES, Mixer, Mode, Trace, next, open, remote};

#[test]
fn controls_follow_the_host_in_their_own_types() {
    let (host, plugin) = open(remote);
    assert_eq!(plugin.get(field!(Mixer.gains[1])), -6.0);
    host.tell("gains_2", 0, &3f32.to_ne_bytes());
    host.tell(
        "mode",
        host.urid(LV2_UI__floatProtocol),
        &1f32.to_ne_bytes(),
    );
    host.tell("level", 0, &6.8f32.to_ne_bytes());
    assert_eq!(plugin.get(field!(Mixer.gains[0])), -6.0);
    assert_eq!(plugin.get(field!(Mixer.gains[1])), 3.0);
    assert_eq!(plugin.get(field!(Mixer.mode)), Mode::Hard);
    assert_eq!(plugin.get(field!(Mixer.level)), 7);
    assert_eq!(CHANGES.take(), 3);

    host.tell("gains_2", 0, &3f32.to_ne_bytes());
    assert_eq!(CHANGES.take(), 0, "the same value is no news");
    for (wild, shown) in [(f32::INFINITY, 12.0), (-1e9, -60.0), (f32::NAN, -6.0)] {
        host.tell("gains_2", 0, &wild.to_ne_bytes());
        assert_eq!(plugin.get(field!(Mixer.gains[1])), shown);
    }
    assert_eq!(host.calls(), []);
}

#[test]
fn only_inputs_are_written_and_only_in_range() {
    let (host, plugin) = open(remote);
    plugin.set(field!(Mixer.gains[0]), 100.0);
    plugin.set(field!(Mixer.gains[0]), f32::NAN);
    plugin.set(field!(Mixer.mode), Mode::Hard);
    plugin.parameter(field!(Mixer.level)).set(1.0);
    plugin.parameter(field!(Mixer.level)).touch(true);
    assert_eq!(host.calls(), [set("gains_1", 12.0), set("mode", 1.0)]);
    assert_eq!(plugin.get(field!(Mixer.gains[0])), 12.0);
}

#[test]
fn requests_from_another_thread_wait_for_the_ui_thread() {
    let (host, plugin) = open(remote);
    let gesture = move || {
        let gain = plugin.parameter(field!(Mixer.gains[0]));
        gain.touch(true);
        gain.touch(true);
        gain.set(1.0);
        gain.touch(false);
        plugin.resize(30, 20);
    };
    thread::spawn(gesture).join().unwrap();
    assert_eq!(host.calls(), []);
    host.idle();
    let touch = |is_grabbed| Call::Touch("gains_1".into(), is_grabbed);
    let expected = [
        touch(true),
        set("gains_1", 1.0),
        touch(false),
        Call::Resize(30, 20),
    ];
    assert_eq!(host.calls(), expected);
}

#[test]
fn a_host_may_answer_a_write_at_once() {
    let (host, plugin) = open(remote);
    host.echoes.set(true);
    let _ = next(|ui| {
        ui.remote().set(field!(Mixer.gains[0]), 1.0);
        ui.remote().set(field!(Mixer.gains[0]), 2.0);
    });
    assert_eq!(host.idle(), 0);
    assert_eq!(host.calls(), [set("gains_1", 1.0), set("gains_1", 2.0)]);
    assert_eq!(plugin.get(field!(Mixer.gains[0])), 2.0);
}

#[test]
fn atoms_pass_both_ways() {
    let (host, (mut traces, commands)) = open(|ui| {
        let commands = ui.sender(field!(Mixer.commands)).unwrap();
        (ui.receiver(field!(Mixer.traces)).unwrap(), commands)
    });
    let schema = Schema::<Trace>::map(host.table.as_map()).unwrap();
    let event = host.urid(LV2_ATOM__eventTransfer);
    let seven = AtomBuf::new(7, schema.types()).unwrap();
    commands.send(7).unwrap();
    let sent = Call::Write("commands".into(), event, seven.as_bytes().into());
    assert_eq!(
        host.calls(),
        [Call::Subscribe("traces".into(), event), sent]
    );

    let trace = schema
        .to_buf(Trace {
            samples: &[0.5, -1.0],
        })
        .unwrap();
    let misaligned = [&[0], trace.as_bytes()].concat();
    host.tell("traces", event, &misaligned[1..]);
    host.tell("traces", event, seven.as_bytes());
    for length in 0..trace.as_bytes().len() {
        host.tell("traces", event, &trace.as_bytes()[..length]);
    }
    let mut seen = Vec::new();
    traces.for_each(|trace| seen.push(trace.samples.to_vec()));
    traces.for_each(|_| panic!("each comes once"));
    assert_eq!(seen, [[0.5, -1.0]]);

    drop(traces);
    assert_eq!(host.calls(), [Call::Unsubscribe("traces".into(), event)]);
}

#[test]
fn a_receiver_that_is_not_read_keeps_the_newest() {
    let (host, mut traces) = open(|ui| ui.receiver(field!(Mixer.traces)).unwrap());
    let schema = Schema::<Trace>::map(host.table.as_map()).unwrap();
    for number in 0..100u8 {
        let samples = &vec![f32::from(number); 25_000];
        let trace = schema.to_buf(Trace { samples }).unwrap();
        host.tell(
            "traces",
            host.urid(LV2_ATOM__eventTransfer),
            trace.as_bytes(),
        );
    }
    let mut seen = Vec::new();
    traces.for_each(|trace| seen.push(trace.samples[0] as u8));
    assert_eq!(seen, Vec::from_iter(59..100));
}

#[test]
fn peaks_name_their_port() {
    let (host, mut peaks) = open(|ui| ui.receiver(field!(Mixer.audio)).unwrap());
    let protocol = host.urid(LV2_UI__peakProtocol);
    host.idle();
    let subscribed = ["audio_in", "audio_out"].map(|it| Call::Subscribe(it.into(), protocol));
    assert_eq!(host.calls(), subscribed);

    let data = [64, 32, 0.5f32.to_bits()].map(u32::to_ne_bytes).concat();
    host.tell("audio_out", protocol, &data);
    host.tell("audio_out", protocol, &data[..8]);
    let mut seen = Vec::new();
    peaks.for_each(|it| seen.push((it.port.symbol(), it.period_start, it.period_size, it.peak)));
    assert_eq!(seen, [("audio_out".into(), 64, 32, 0.5)]);
}

#[test]
fn unknown_ports_formats_and_sizes_are_ignored() {
    let (host, plugin) = open(remote);
    let one = 1f32.to_ne_bytes();
    for port in [0, FIRST_PORT - 1, FIRST_PORT + 50, u32::MAX] {
        host.tell_index(port, 0, &one);
    }
    for bytes in [&[][..], &one[..3], &[0; 8]] {
        host.tell("gains_1", 0, bytes);
    }
    host.tell("gains_1", 9999, &one);
    host.tell("audio_in", 0, &one);
    assert_eq!(CHANGES.get(), 0);
    assert_eq!(plugin.get(field!(Mixer.gains[0])), -6.0);
}
