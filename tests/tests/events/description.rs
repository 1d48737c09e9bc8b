use support::{Run, Scratch, host};

const SOURCE: &str = r#"
use lv2_sdk::atom::{ValueIn, ValueOut};
use lv2_sdk::midi::binding;
use lv2_sdk::options::{Bounded, Coarse};
use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:test:described")]
struct Described {
    #[port(supports = ["http://lv2plug.in/ns/ext/patch#Message"])]
    notes: MidiIn,
    #[port]
    number: ValueIn<f64>,
    #[port]
    text: ValueOut<&'static str>,
    #[port(range = 0.0..=1.0, statements = [binding::controller(Controller::PAN), binding::PITCH_BEND])]
    pan: Control<f32>,
    #[host]
    transport: Transport,
    #[host]
    block: BlockLength<(Bounded, Coarse)>,
    #[host]
    log: Log,
}

impl Process for Described {
    fn run(&mut self, _: Io<Self>) {}
}

export!(Described);
"#;

#[test]
fn field_types_become_valid_turtle_that_lilv_reads() {
    let project = Scratch::plugin("described", SOURCE);
    project.lv2(&["bundle"]).succeeds();
    let bundle = project.bundle("described");
    bundle.validate();

    let turtle = bundle.text("plugin.ttl");
    let words = turtle.split_whitespace().collect::<Vec<_>>().join(" ");
    for phrase in [
        "atom:bufferType atom:Double",
        "atom:bufferType atom:String",
        "midi:controllerNumber 10",
        "a midi:Bender",
        "bufsz:sequenceSize",
    ] {
        assert!(words.contains(phrase), "no {phrase:?} in:\n{turtle}");
    }
    // MIDI, time and patch messages share the one sequence.
    assert_eq!(words.matches("atom:Sequence").count(), 1);
    let supported = words
        .split("atom:supports")
        .nth(1)
        .unwrap()
        .split(';')
        .next()
        .unwrap();
    for class in ["midi:MidiEvent", "time:Position", "patch:Message"] {
        assert!(supported.contains(class), "no {class} in:\n{turtle}");
    }

    let info = host("lv2info", bundle.lv2_path(), bundle.lv2_path())
        .arg("urn:test:described")
        .succeeds()
        .stdout;
    let terms = |from: &str, to: &str| {
        let section = info.split_once(from).unwrap().1.split_once(to).unwrap().0;
        let mut terms: Vec<_> = section
            .split_whitespace()
            .filter_map(|uri| Some(uri.split_once('#')?.1))
            .collect();
        terms.sort();
        terms
    };
    assert_eq!(
        terms("Required Features:", "Optional Features:"),
        ["boundedBlockLength", "map"]
    );
    assert_eq!(
        terms("Optional Features:", "Extension Data:"),
        ["coarseBlockLength", "hardRTCapable", "log", "options"]
    );
    assert_eq!(terms("Extension Data:", "Presets:"), ["interface"]);
}
