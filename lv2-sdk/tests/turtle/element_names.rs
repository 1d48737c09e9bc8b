use lv2_sdk::prelude::*;

use crate::graph::Graph;

#[derive(Ports)]
struct Pad {
    #[port(element_names = ["Room", "Plate"])]
    sends: [Control<f32>; 2],
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:named")]
struct Named {
    #[port(element_names = ["Kick", "Snare \"2\""])]
    pads: [Pad; 2],
    #[port(element_names = ["Top", "Bottom"])]
    grid: [[CvIn; 2]; 2],
    #[port(element_names = ["Cue"])]
    outputs: Option<[AudioOut; 1]>,
}

#[test]
fn an_element_has_its_own_name_and_keeps_its_symbol() {
    let graph = Graph::of::<Named>();
    for (symbol, name) in [
        ("pads_1", "Kick"),
        ("pads_1_sends_2", "Kick Plate"),
        ("pads_2_sends_1", "Snare \"2\" Room"),
        ("grid_2_1", "Bottom 1"),
        ("outputs_1", "Cue"),
    ] {
        graph.check(symbol, &[("name", name)]);
    }
}
