//! An output that carries both the author's notes and the properties' messages.

use lv2_sdk::patch::{Message, Method};
use lv2_sdk::prelude::*;
use lv2_test::Instance;

#[derive(Plugin)]
#[plugin(uri = "urn:test:programs", sample_accurate)]
struct Programs {
    #[port]
    input: MidiIn,
    #[port]
    output: MidiOut,
    #[property]
    values: [Property<f32>; 128],
}

impl Process for Programs {
    fn run(&mut self, io: Io<Self>) {
        for (frame, message) in io.input {
            match message {
                MidiMessage::ProgramChange { .. } => {
                    self.values.iter_mut().for_each(|it| _ = it.set(1.0))
                }
                _ => io.output.push(frame, message),
            }
        }
    }
}

#[test]
fn notes_come_first_and_no_value_goes_unannounced() {
    let midi = |bytes| MidiMessage::from_bytes(bytes).unwrap();
    for capacity in [128, 1024, 4096, 8192, 32_768] {
        let mut plugin = Instance::new::<Programs>();
        plugin
            .set_capacity("output", capacity)
            .send("input", 0, midi(&[0xC0, 5]));
        let mut unheard: Vec<_> = (0..128).map(|index| format!("values[{index}]")).collect();
        for _ in 0..4 {
            plugin.send("input", 30, midi(&[0x80, 60, 0]));
        }
        assert_eq!(
            plugin.run(64).received::<MidiMessage>("output").len(),
            4,
            "{capacity}"
        );
        for _ in 0..130 {
            unheard.retain(|name| plugin.notified(name) != Some(1.0_f32));
            plugin.run(64);
        }
        assert_eq!(unheard, [""; 0], "{capacity}");
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:wordy")]
struct Wordy {
    #[property]
    texts: [Property<String>; 9],
    #[property]
    numbers: [Property<f64>; 50],
}

impl Process for Wordy {
    fn run(&mut self, _: Io<Self>) {}
}

#[test]
fn the_room_that_the_turtle_asks_for_holds_a_get_of_all_and_4_kb_more() {
    let mut plugin = Instance::new::<Wordy>();
    for index in 0..9 {
        plugin.set_property(&format!("texts[{index}]"), 0, "x".repeat(1024));
    }
    let room = <Wordy as lv2_sdk::Plugin>::LAYOUT.__notify_room();
    let get = Method::Get {
        property: None,
        accept: None,
    };
    plugin
        .run(8)
        .set_capacity("notify", room - 4096)
        .send("control", 0, Message::new(get));
    assert_eq!(
        plugin.run(8).received::<Message>("notify").len(),
        1 + 9 + 50
    );
}
