//! An output that carries both the author's notes and the properties' messages.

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
