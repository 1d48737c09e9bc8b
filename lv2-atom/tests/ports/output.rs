use lv2_atom::WriteError;
use lv2_sdk::prelude::*;
use lv2_test::{Fault, Instance};

use crate::{Relay, header, types};

/// A plugin that treats each input event as a command, and carries it out.
#[derive(Plugin)]
#[plugin(uri = "urn:test:script")]
struct Script {
    #[port]
    input: AtomIn<Order<'static>>,
    #[port]
    output: AtomOut,
}

#[derive(AtomObject)]
#[atom(uri = "urn:test:order")]
enum Order<'a> {
    Send { frame: u64, text: &'a str },
    Reenter,
    Panic,
}

impl Process for Script {
    fn run(&mut self, io: Io<Self>) {
        for (_, order) in io.input {
            match order {
                Order::Send { frame, text } => io.output.push(frame as usize, text),
                Order::Reenter => {
                    let sent = io.output.try_push_with(0, |writer| {
                        writer.write(io.output.try_push(0, "inner") == Err(WriteError::NoSpace))
                    });
                    sent.unwrap();
                }
                Order::Panic => io
                    .output
                    .try_push_with(0, |_| panic!("as ordered"))
                    .unwrap(),
            }
        }
    }
}

fn send(plugin: &mut Instance, frame: u64, text: &str) {
    plugin.send("input", 0, Order::Send { frame, text });
}

#[test]
fn events_leave_in_time_order_and_within_the_block() {
    let mut plugin = Instance::new::<Script>();
    for (frame, text) in [
        (5, "c"),
        (1, "a long one"),
        (u64::from(u32::MAX), "e"),
        (5, "d"),
        (1, "b"),
    ] {
        send(&mut plugin, frame, text);
    }
    let expected = [(1, "a long one"), (1, "b"), (5, "c"), (5, "d"), (15, "e")];
    assert_eq!(plugin.run(16).received("output"), expected);
}

#[test]
fn an_event_that_does_not_fit_is_left_out_whole_and_reported() {
    let mut plugin = Instance::new::<Script>();
    for (frame, text) in [(0, "a"), (1, "too long to fit"), (2, "b"), (3, "c")] {
        send(&mut plugin, frame, text);
    }
    assert_eq!(
        plugin.set_capacity("output", 64).run(8).received("output"),
        [(0, "a"), (2, "b")]
    );
    assert_eq!(plugin.log(), [""; 0]);
    assert_eq!(
        plugin.restart().log(),
        ["Script: port `output` left out 2 events that did not fit or were invalid"]
    );
}

#[test]
fn nothing_is_written_past_a_capacity_that_counts_the_header() {
    for capacity in 0..100 {
        let mut plugin = Instance::new::<Relay>();
        plugin.set_capacity("output", capacity);
        (0..5).for_each(|number| _ = plugin.send("input", 0, number));
        plugin.run(8);
        assert!(
            plugin.bytes("output")[capacity.max(8)..]
                .iter()
                .all(|&byte| byte == 0xA5)
        );
        match capacity.checked_sub(16) {
            Some(room) => assert_eq!(plugin.received::<i32>("output").len(), room / 24),
            None => assert!(plugin.atom::<Atom>("output").unwrap().is_null()),
        }
    }
}

#[test]
fn an_output_that_arrives_as_a_sequence_has_the_room_that_it_states() {
    for (size, events) in [(8, 0), (40, 1)] {
        let mut plugin = Instance::new::<Relay>();
        let sequence = header(size, types(&plugin).sequence);
        plugin
            .set_bytes("output", &sequence)
            .send("input", 0, 1)
            .send("input", 0, 2)
            .run(8);
        assert_eq!(plugin.received::<i32>("output").len(), events);
    }
}

#[test]
fn a_host_that_does_not_reset_the_capacity_keeps_it() {
    let mut plugin = Instance::new::<Relay>();
    plugin.set_capacity("output", 256).run(8);
    for count in [3, 0, 9] {
        let left = plugin.bytes("output").to_vec();
        (0..count).for_each(|number| _ = plugin.send("input", 0, number));
        plugin.set_bytes("output", &left).run(8);
        assert_eq!(plugin.received::<i32>("output").len(), count as usize);
    }
}

#[test]
fn an_output_that_shares_a_buffer_is_disabled() {
    let mut plugin = Instance::new::<Relay>();
    plugin
        .share_buffer("runs", "output")
        .send("input", 1, 7)
        .run(8);
    assert_eq!(plugin.received::<Atom>("output").len(), 1);
    assert_eq!(plugin.received("output"), [(1, 7)]);

    let mut plugin = Instance::new::<Relay>();
    plugin
        .share_buffer("output", "input")
        .send("input", 1, 7)
        .run(8);
    assert_eq!(plugin.received("runs"), [(0, [8, 1])]);
}

#[test]
fn a_push_from_inside_a_push_is_refused() {
    let mut plugin = Instance::new::<Script>();
    plugin.send("input", 0, Order::Reenter).run(8);
    assert_eq!(plugin.received::<Atom>("output").len(), 1);
    assert_eq!(plugin.received("output"), [(0, true)]);
}

#[test]
fn after_a_panic_the_output_is_empty_and_the_log_says_why() {
    let mut plugin = Instance::new::<Script>();
    send(&mut plugin, 0, "before");
    assert_eq!(
        plugin.send("input", 1, Order::Panic).try_run(8),
        Err(Fault::Panicked)
    );
    assert_eq!(plugin.received::<Atom>("output"), []);
    assert!(plugin.log()[0].ends_with("panicked: as ordered"));
    assert_eq!(plugin.run(8).received::<Atom>("output"), []);
}
