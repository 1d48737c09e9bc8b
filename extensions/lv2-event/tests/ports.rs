//! Event ports behave as atom ports do, and make no heap call.

use lv2_sdk::event::{Event, EventIn, EventOut};
use lv2_sdk::prelude::*;
use lv2_test::Instance;

macro_rules! echo {
    ($name:ident, $input:ty, $output:ty) => {
        #[derive(Plugin)]
        #[plugin(uri = "urn:test:echo", sample_accurate)]
        struct $name {
            #[port]
            input: $input,
            #[port]
            output: $output,
        }

        impl Process for $name {
            fn run(&mut self, io: Io<Self>) {
                for (frame, message) in io.input {
                    io.output.push(frame + 5, message);
                    io.output.push(frame, message);
                }
                io.output.push(io.frames() / 2, MidiMessage::Clock);
            }
        }
    };
}

echo!(Old, EventIn, EventOut);
echo!(New, MidiIn, MidiOut);

#[test]
fn the_same_code_sends_the_same_midi() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut plugins = [Instance::new::<Old>(), Instance::new::<New>()];
    let mut total = 0;
    for _ in 0..200 {
        for _ in 0..random.usize(..6) {
            let bytes = [random.u8(0x80..0xF0), random.u8(..128), random.u8(..128)];
            let (frame, message) = (random.usize(..40), MidiMessage::from_bytes(&bytes).unwrap());
            for plugin in &mut plugins {
                plugin.send("input", frame, message);
            }
        }
        let frames = random.usize(..32);
        let [old, new] = plugins
            .each_mut()
            .map(|it| it.run(frames).received::<MidiMessage>("output"));
        assert_eq!(old, new);
        total += old.len();
    }
    assert!(total > 1000, "{total}");
}

#[test]
fn a_host_that_gives_both_ports_one_buffer_keeps_its_input() {
    let mut old = Instance::new::<Old>();
    old.share_buffer("output", "input")
        .send("input", 1, MidiMessage::Start);
    assert_eq!(old.run(8).received("output"), [(1, MidiMessage::Start)]);
}

/// Forwards each event, and stamps it a little earlier within its frame than the one before.
#[derive(Plugin)]
#[plugin(uri = "urn:test:reverse")]
struct Reverse {
    #[port]
    input: EventIn,
    #[port]
    output: EventOut,
}

impl Process for Reverse {
    fn run(&mut self, io: Io<Self>) {
        for ((frame, event), subframes) in io.input.all().zip((0..=u32::MAX).rev()) {
            let copy = Event::new(event.event_type().unwrap(), event.data());
            io.output.push_event(frame, copy.with_subframes(subframes));
        }
    }
}

#[test]
fn subframes_order_the_events_of_one_frame() {
    let (start, stop, clock) = (MidiMessage::Start, MidiMessage::Stop, MidiMessage::Clock);
    let mut plugin = Instance::new::<Reverse>();
    for (frame, message) in [(1, start), (1, stop), (2, clock)] {
        plugin.send("input", frame, message);
    }
    let sent = plugin.run(8).received("output");
    assert_eq!(sent, [(1, stop), (1, start), (2, clock)]);
}
