//! The text in which MIDI learn is stored.

use lv2_sdk::parameters::MidiLearn;
use lv2_sdk::prelude::*;
use lv2_test::Instance;

#[derive(Ports)]
struct Band {
    #[property(range = 0.0..=1.0)]
    gain: Property<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:learnt")]
struct Learnt {
    #[property(range = 0.0..=1.0)]
    cutoff: Property<f32>,
    #[port]
    bands: [Band; 2],
    #[property]
    learn: MidiLearn,
}

impl Process for Learnt {
    fn run(&mut self, _: Io<Self>) {}
}

#[test]
fn the_first_format_binds_the_same_controllers() {
    let text = std::fs::read_to_string(crate::fixture("midi-learn-1.txt")).unwrap();
    let mut plugin = Instance::new::<Learnt>();
    let mut saved = plugin.save();
    plugin.restore(saved.set("urn:test:learnt#learn", &*text));
    for bytes in [[0xB0, 2, 0], [0xB0, 74, 127], [0xB0, 1, 64]] {
        plugin.send("control", 0, MidiMessage::from_bytes(&bytes).unwrap());
    }
    let saved = plugin.run(8).save();
    assert_eq!(saved.get("urn:test:learnt#cutoff"), Some(1.0f32));
    assert_eq!(saved.get("urn:test:learnt#bands_2_gain"), Some(0.5f32));
    assert_eq!(
        saved.get("urn:test:learnt#learn"),
        text.strip_suffix(" ?=cutoff")
    );
}
